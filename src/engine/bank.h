// Any number of channels of one filter: the engine behind the Pd objects and the C++ interface.
#pragma once

#include <optional>
#include <vector>

#include "design/design.h"
#include "engine/dispatcher.h"
#include "kernels/job.h"
#include "engine/state.h"
#include "firstorder/settings.h"
#include "simd/path.h"

namespace firstorder {

// Only the constructor and set_channels allocate or throw.
template <class Sample>
class Bank : private Dispatcher<Sample> {
 public:
  // Here and in configure, the settings and the rate must be valid. The path must be
  // available.
  Bank(const Settings& settings, double rate, Path path);
  Bank(const Bank&) = delete;
  Bank& operator=(const Bank&) = delete;

  void configure(const Settings& settings, double rate) noexcept;
  void set_channels(int count);
  // Says where run() finds its signals from now on.
  void connect(const Signals<Sample>& to) noexcept;
  void run() noexcept { this->kernel(*this, this->signals, 0); }
  // For the smallest jobs, a quicker way to run(). Good until the next set_channels or connect.
  std::optional<Link<Sample>> link() noexcept;

  // These three take effect at the next run(). Values wrap around the channels.
  void set(Sample value) noexcept;
  void set(std::vector<Sample> values) noexcept;
  void prime() noexcept;
  // Primes now, and primes each channel that is added later.
  void always_prime() noexcept;

  [[nodiscard]] const Settings& settings() const { return settings_; }
  [[nodiscard]] double rate() const { return rate_; }
  [[nodiscard]] Path path() const { return path_; }
  [[nodiscard]] int channel_count() const { return this->channels; }
  [[nodiscard]] const Tuning<double>& tuning() const { return this->in_double.tuning; }
  // Channel 1's, once there has been a run.
  [[nodiscard]] std::optional<double> latest_cutoff() const {
    return running_channels_ > 0 ? std::optional(state_.cutoff(0)) : std::nullopt;
  }

  [[nodiscard]] Coefficients coefficients(double cutoff, double gain) const noexcept;

 private:
  enum class Start { carry_on, from_values, from_input };

  static void restart(Job<Sample>& job, const Signals<Sample>& signals, int channel) noexcept;
  void restart_channel(int channel) noexcept;
  void add_stages(int from, int to) noexcept;

  Settings settings_;
  double rate_;
  Path path_;
  Design design_;
  State state_;
  Start start_ = Start::carry_on;
  std::vector<Sample> start_values_{0};
  int running_channels_ = 0;
  bool primes_new_channels_ = false;
};

}  // namespace firstorder
