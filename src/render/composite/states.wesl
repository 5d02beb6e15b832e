// What a ray keeps from one dispatch to the next: its march, and then the state of each medium that walks.

var<storage, read_write> states: array<vec4u>;
var<private> firstState: u32;

fn recall(texel: u32) -> vec4u {
  return states[firstState + texel];
}

fn remember(texel: u32, words: vec4u) {
  states[firstState + texel] = words;
}
