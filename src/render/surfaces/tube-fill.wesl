// The usual visitor of tubes.wesl: it adds a tube's fragments to the rays' lists.
import package::surfaces::{deliver::append, tube::{Impostor, fragmentOf}};

fn visit(impostor: Impostor) {
  append(fragmentOf(impostor), impostor.position.xy, impostor.to);
}
