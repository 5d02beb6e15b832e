// Does nothing. See rasterize.ts.
@compute @workgroup_size(1)
fn nothing() {}
