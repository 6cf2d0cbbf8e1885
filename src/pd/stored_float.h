// The objects that are private to the abstractions, for what a patch cannot do. The third is in
// string_loop.h.
//
// [firstorder/parts/catch~ <name>] is Pd's [catch~]. Given a number, where that would fail to be
// created, it has no name.
//
// [firstorder/parts/storedfloat~ <inlet> <initial>] lets floats reach a signal inlet of an
// abstraction under [clone].
//
// Pd stores a float in the abstraction's inlet, but [clone] feeds 0 over it if there is no cord.
// Placed after that [inlet~], this object gives the stored float in place of each 0. Outside
// [clone] it passes its input, 0 included.
//
// <inlet> counts the signal inlets of the enclosing patch from 0, and that inlet must be created
// first. <initial> is stored there at once, so it needs no loadbang.
#pragma once

namespace firstorder::pd {

// Registers all three, unless they exist, as they do once any of the binaries has been loaded.
void register_parts();

}  // namespace firstorder::pd
