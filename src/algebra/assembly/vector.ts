// AssemblyScript. Lets a portable loop index an address as it would index a Float64Array.
/* eslint-disable @typescript-eslint/no-unused-vars -- @global puts it in every file's scope. */
@global
@unmanaged
class Vector {
  @inline
  @operator("[]")
  get(index: i32): f64 {
    return load<f64>(changetype<usize>(this) + (index << 3));
  }

  @inline
  @operator("[]=")
  set(index: i32, value: f64): void {
    store<f64>(changetype<usize>(this) + (index << 3), value);
  }
}
