// The thesis, section 2.4.2, with Ciura's gaps. resolvers.ts bounds its loops by the same ones.
import package::abuffer::resolves::insertion::sortWithGap;

const GAPS = array(132u, 57u, 23u, 10u, 4u, 1u);

fn sort(length: u32) {
  for (var i = 0; i < 6; i++) {
    sortWithGap(length, GAPS[i]);
  }
}
