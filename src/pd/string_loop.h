// [firstorder/parts/stringloop~], the loop of [tunedstring~]: a delay line, the exact one-pole
// lowpass and a clipper at 2. Its inlets are the excitation, the pitch and the damping in Hz, and
// `clear` silences it.
//
// The line can be shorter than a block. A patch would have to run the loop at a block of 1, which
// alone costs about as much as 50 of [lop~].
#pragma once

namespace firstorder::pd {

void register_string_loop_class();

}  // namespace firstorder::pd
