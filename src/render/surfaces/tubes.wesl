// Draws tubes with the rasteriser. Where they are not opaque, a `visitor` module gives `visit(impostor)`, which is
// called for each ray that may meet a segment, and with the condition `aside` also `aside()`, for the field of that name.
import package::surfaces::{deliver::{Nearest, compete}, tube::{Impostor, fragmentOf, impostorOf}};
import package::visitor;

fn impostorToVisit(vertex: u32) -> Impostor {
  var impostor = impostorOf(vertex);
  @if(aside) {
    impostor.aside = visitor::aside();
  }
  return impostor;
}

@vertex
fn placeCorner(@builtin(vertex_index) vertex: u32) -> Impostor {
  return impostorToVisit(vertex);
}

@if(!filling && !aside) @fragment
fn drawOpaque(impostor: Impostor) -> Nearest {
  return compete(fragmentOf(impostor));
}

@if(filling || aside) @fragment
fn visit(impostor: Impostor) {
  visitor::visit(impostor);
}
