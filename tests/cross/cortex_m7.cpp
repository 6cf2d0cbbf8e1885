// One lowpass on a bare Cortex-M7. Through semihosting it reads pairs of a sample and a cutoff from
// the file `in`, and writes the file `out`.
#include <firstorder/inline.h>

#include <array>
#include <cstdio>

namespace {

firstorder::OnePole<float> filter{48000};

}  // namespace

// Linked by itself, this is all that a lowpass adds to a program. A negative cutoff keeps the last.
extern "C" float lowpass(float x, float hz) {
  return hz < 0 ? filter.process(x) : filter.process(x, hz);
}

int main() {
  std::FILE* in = std::fopen("in", "rb");
  std::FILE* out = std::fopen("out", "wb");
  filter.set_cutoff(1000);
  for (std::array<float, 2> pair{}; std::fread(&pair, sizeof pair, 1, in) == 1;) {
    const float y = lowpass(pair[0], pair[1]);
    if (std::fwrite(&y, sizeof y, 1, out) != 1) {
      return 1;
    }
  }
  return std::fclose(out);
}
