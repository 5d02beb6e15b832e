// A visitor of tubes that stores a layer's fragments for the optimisation. They have no opacity, so the resolve orders
// all of them, and they carry their importance in the place of a colour.
import package::lines::importance::importanceAt;
import package::surfaces::{deliver::appendWords, surface::isUnclipped, tube::{Impostor, hitOf}};

fn visit(impostor: Impostor) {
  let hit = hitOf(impostor);
  let point = impostor.start + hit.point;
  if hit.shows & (point.z >= 0) & isUnclipped(point) {
    let words = vec4u(bitcast<u32>(point.z), impostor.key, bitcast<u32>(importanceAt(impostor.mark, hit.share)), 0u);
    appendWords(words, vec2u(vec2i(impostor.position.xy)), impostor.to);
  }
}
