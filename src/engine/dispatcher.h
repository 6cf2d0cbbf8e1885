// Picks the kernel that suits a job, and cuts up a block that no one kernel can take.
#pragma once

#include <array>
#include <vector>

#include "kernels/job.h"
#include "firstorder/settings.h"
#include "simd/path.h"

namespace firstorder {

template <class Sample>
class Dispatcher : public Job<Sample> {
 public:
  void use_design(const Settings& settings, Path path) noexcept;
  void make_room_for(int channel_count);
  // Call the kernel with this object as its job.
  [[nodiscard]] Kernel<Sample> kernel_for_job() const noexcept;
  // Null unless the job is small enough.
  [[nodiscard]] const Linkable<Sample>* linkable() const noexcept;

 private:
  static void run_in_chunks(Job<Sample>& job, const Signals<Sample>& signals, int channel) noexcept;
  static void run_in_frames(Job<Sample>& job, const Signals<Sample>& signals, int channel) noexcept;

  // The widest path whose vectors `count` values fill.
  [[nodiscard]] const Kernels<Sample>& widest_within(int count) const noexcept;
  [[nodiscard]] Kernel<Sample> chunk_kernel(const Kernels<Sample>& kernels,
                                            int frames) const noexcept {
    if (this->stages > 1) {
      return kernels.cascade;
    }
    return (frames & (4 * kernels.lanes - 1)) == 0 ? kernels.packs : kernels.chunk;
  }

  // The chosen path, then each narrower one down to scalar.
  std::array<Kernels<Sample>, 4> paths_{};
  // A short block of the output and of each inlet.
  std::vector<Sample> room_;
};

}  // namespace firstorder
