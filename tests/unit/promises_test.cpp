// Promises 3 to 7: lands, bounded, always finite, at 0 Hz, silent.
#include <cfenv>
#include <limits>

#include "rig.h"

namespace {

using namespace rig;

SUITE_FOR_BOTH_PRECISIONS(Promises);

template <class Sample>
Signal bad_numbers() {
  using Limits = std::numeric_limits<Sample>;
  return {Limits::quiet_NaN(), Limits::infinity(), -Limits::infinity(), Limits::max(), -2e20};
}

const Signal awkward_cutoffs{-1e9, -1, 0, 0.01, 11025, 22049, 22050, 30000, 1e30};

TYPED_TEST(Promises, ALowpassLandsOnAConstantEvenAtATenthOfAHertz) {
  const Signal constant(1 << 14, 440);
  for (const Family family : {Family::onepole, Family::polezero}) {
    on_every_kernel<TypeParam>(
        {family},
        [&](auto& filter) {
          // From near enough for a quick test, and well inside where a plain recursion stalls.
          filter.set(std::is_same_v<TypeParam, float> ? TypeParam(439.99) : TypeParam(440 - 1e-11));
          double last = 0;
          for (int round = 0; round < 32; ++round) {
            last = filter(constant, {0.1}).back();
          }
          EXPECT_EQ(last, 440);
        },
        {1, 64, {4, 2}, {64, 2}});
  }
}

TYPED_TEST(Promises, EveryLowpassLandsOnAnyConstant) {
  Random random(1);
  for (const Settings& settings : every_design(3)) {
    if (settings.type == Type::lowpass) {
      // A zero above 0 makes a highpass.
      const bool is_zero = settings.family == Family::onezero && settings.unit == Unit::coef;
      const double slack = is_blend(settings) && std::is_same_v<TypeParam, double> ? 1e-14 : 0;
      on_every_kernel<TypeParam>(settings, [&](auto& filter) {
        const double target =
            static_cast<float>(random.between(-1, 1) * std::pow(10, random.between(-12, 12)));
        const double cutoff = is_zero ? random.between(-1, 0) : cutoff_for(settings, 800, 0.25);
        EXPECT_NEAR(filter(Signal(2000, target), {cutoff}).back(), target,
                    slack * std::abs(target));
      });
    }
  }
}

TYPED_TEST(Promises, ACoefOnTheWrongSideOfZeroLowersTheGainAtDc) {
  for (const Family family : {Family::onepole, Family::onezero}) {
    on_every_kernel<TypeParam>(
        {family, Type::lowpass, Method::exact, Unit::coef}, [&](auto& filter) {
          EXPECT_NEAR(filter(Signal(200, 3), {family == Family::onezero ? 0.5 : -0.5}).back(), 1,
                      3 * tolerance<TypeParam>);
        });
  }
}

TYPED_TEST(Promises, ModulatingASettledFilterDoesNotThump) {
  Random random(2);
  const Signal constant(500, 0.7F);
  for (const Settings& settings : every_design(2)) {
    const bool is_smooth =
        settings.type == Type::lowpass ? !is_passive(settings) : blocks_dc(settings);
    if (!is_smooth || is_blend(settings)) {
      continue;
    }
    const double side = settings.family == Family::onezero && settings.unit == Unit::coef ? -1 : 1;
    Signal cutoff = random.noise(500, settings.unit == Unit::coef ? 0 : -0.01, 1.05);
    const bool is_passive_blocker = settings.family == Family::dcblock && is_passive(settings);
    if ((is_bilinear(settings) || is_passive_blocker) && is_frequency(settings.unit)) {
      cutoff = random.noise(500, 1e-6, 1.05);  // At 0 Hz it lets go.
    }
    for (double& value : cutoff) {
      value = cutoff_for(settings, 22000 * value, side * value);
    }
    on_every_kernel<TypeParam>(settings, [&](auto& filter) {
      filter(Signal(1500, constant[0]), {cutoff_for(settings, 5000, side * 0.25)});
      EXPECT_EQ(filter(constant, cutoff), blocks_dc(settings) ? Signal(500) : constant);
    });
  }
}

TYPED_TEST(Promises, OneSectionIsBoundedUnderAnyCutoff) {
  Random random(3);
  for (const Settings& settings : every_design()) {
    if (settings.type > Type::allpass || is_blend(settings)) {
      continue;
    }
    const bool averages = settings.family <= Family::onezero && settings.type != Type::complement;
    double bound = settings.type == Type::allpass ? 3 : 2 - double(averages);
    if (settings.family == Family::onezero && is_passive(settings)) {
      bound = 1.125;  // The largest 1 - b + sqrt(b / 2).
    }
    const double scale = cutoff_for(settings, 22050, 1);
    const Signal ends{settings.unit == Unit::coef ? -1.0 : 0.0, scale};
    Signal nyquist(1000, 1);
    for (std::size_t n = 0; n < nyquist.size(); n += 2) {
      nyquist[n] = -1;
    }
    for (const Signal& cutoff : {random.picks(1000, ends), random.noise(1000, -scale, scale),
                                 random.picks(1000, awkward_cutoffs), Signal{0.9999 * scale}}) {
      for (const Signal& input : {random.picks(1000, {-1, 1}), nyquist}) {
        on_every_kernel<TypeParam>(settings,
                                   [&](auto& filter) {
                                     EXPECT_LE(peak(filter(input, cutoff)),
                                               bound * (1 + tolerance<TypeParam>));
                                   },
                                   {1, 64, {4, 2}, {8, 2}});
      }
    }
  }
}

TYPED_TEST(Promises, LosslessConservesEnergyUnderAnyModulationAboveZeroHertz) {
  Random random(4);
  Signal input = random.noise(44100);
  Signal cutoff = random.picks(44100, awkward_cutoffs);
  std::replace_if(
      cutoff.begin(), cutoff.end(), [](double hz) { return !(hz > 0); }, 1e-6);
  input.resize(44200, 0);
  cutoff.resize(44200, 11025);  // Lets out what is stored.
  on_every_kernel<TypeParam>(
      {Family::polezero, Type::lossless, Method::exact, Unit::hz, 4},
      [&](auto& filter) { EXPECT_NEAR(energy(filter(input, cutoff)) / energy(input), 1, 1e-7); });
}

TYPED_TEST(Promises, ABadInputSampleCountsAsZero) {
  Random random(5);
  Signal clean = random.noise(300);
  Signal dirty = clean;
  for (std::size_t n = 0; n < clean.size(); n += 7) {
    clean[n] = 0;
    dirty[n] = random.pick(bad_numbers<TypeParam>());
  }
  for (const Settings& settings : every_type(2)) {
    on_every_kernel<TypeParam>(settings, [&](auto& filter) {
      filter.prime();
      const Signal output = filter(dirty, {3000}, {6});
      filter.set(random.pick(bad_numbers<TypeParam>()));
      EXPECT_EQ(filter(clean, {3000}, {6}), output);
    });
  }
}

TYPED_TEST(Promises, ABadControlCountsAsTheNearestInRangeAndNanAsZero) {
  Random random(6);
  const Signal input = random.noise(300);
  const Signal dirty = random.picks(300, bad_numbers<TypeParam>());
  Signal clean;
  for (const double value : dirty) {
    clean.push_back(std::isnan(value) ? 0 : std::copysign(1e30, value));
  }
  for (const Settings& settings : every_design()) {
    on_every_kernel<TypeParam>(settings, [&](auto& filter) {
      const Signal output = filter(input, dirty, dirty);
      filter.set(0);
      EXPECT_LE(largest_difference(filter(input, clean, clean), output),
                tolerance<TypeParam> * std::max(1.0, peak(output)));
    });
  }
}

TYPED_TEST(Promises, NothingOverflowsOrLatches) {
  Random random(7);
  Signal values = bad_numbers<TypeParam>();
  values.insert(values.end(), awkward_cutoffs.begin(), awkward_cutoffs.end());
  values.insert(values.end(), {1e20F, -9e19, 1e-9, std::numeric_limits<TypeParam>::denorm_min()});
  for (const Settings& settings : every_design(16)) {
    on_every_kernel<TypeParam>(
        settings,
        [&](auto& filter) {
          filter.set(9e19F);
          const Signal output = filter(random.picks(192, values), random.picks(192, values),
                                       random.picks(192, values));
          EXPECT_LT(peak(output), 1e38);
          const double quick = is_time(settings.unit) ? 0.01 : cutoff_for(settings, 11000, 0.25);
          EXPECT_EQ(filter(Signal(2048), {quick}).back(), 0);
        },
        {1, 64, {4, 2}, {8, 2}});
  }
}

TYPED_TEST(Promises, AtZeroHertzAOnePoleHoldsItsLevel) {
  Random random(8);
  const Signal input = random.noise(200);
  for (const Settings& settings : every_type()) {
    const bool holds = settings.type == Type::lowpass && settings.family != Family::onezero;
    if ((holds || blocks_dc(settings)) && !is_passive(settings) && !is_bilinear(settings)) {
      Signal wanted;
      for (const double x : input) {
        wanted.push_back(holds ? 0.25 : static_cast<TypeParam>(x - 0.25));
      }
      on_every_kernel<TypeParam>(settings, [&](auto& filter) {
        filter(Signal(1000, 0.25), {5000});
        EXPECT_EQ(filter(input, {0}), wanted);
      });
    }
  }
}

TYPED_TEST(Promises, AtZeroHertzABilinearLevelFadesAtFiveHertzButACoefOfOneHoldsIt) {
  const Signal input = Random(11).noise(200);
  for (const Unit unit : {Unit::hz, Unit::normalized, Unit::coef}) {
    const double pole = unit == Unit::coef ? 1 : std::exp(-2 * pi * 5 / rate);
    Signal wanted;
    for (std::size_t n = 1; n <= input.size(); ++n) {
      wanted.push_back(0.25 * std::pow(pole, n));
    }
    on_every_kernel<TypeParam>(
        {Family::polezero, Type::lowpass, Method::exact, unit}, [&](auto& filter) {
          filter.set(0.25);
          filter(Signal(64, 0.25), {0.125});
          EXPECT_LE(largest_difference(filter(input, {unit == Unit::coef ? 1.0 : 0}), wanted),
                    tolerance<TypeParam>);
        });
  }
}

TYPED_TEST(Promises, ANegativePoleThatJumpsToZeroHertzFadesFromTheMeanOfTwoSamples) {
  on_every_kernel<TypeParam>({Family::polezero}, [&](auto& filter) {
    filter.set(0.25);
    filter(Signal(64, 0.25), {15000});
    const Signal output = filter(Signal(64, 1), {0});
    EXPECT_EQ(output[0], 0.625);
    EXPECT_NEAR(output[63], 0.625 * std::exp(-2 * pi * 5 * 63 / rate), tolerance<TypeParam>);
  });
}

// At a low rate, where 5 Hz takes few samples. A passive one has been primed, so it has a tail.
TYPED_TEST(Promises, AtZeroHertzEveryPoleZeroFallsSilentAndNothingUnderflows) {
  Random random(12);
  for (const Settings& settings : every_type(2)) {
    if (!is_bilinear(settings) && !is_blend(settings)) {
      continue;
    }
    for (const Signal& input : {Signal(3000), Signal(3000, 0.5), random.noise(3000)}) {
      on_every_kernel<TypeParam>(
          settings,
          [&](auto& filter) {
            filter.configure(settings, 1000);
            filter.prime();
            filter(random.noise(8), {20}, {-6});
            filter(input, {0}, {-6});
            std::feclearexcept(FE_ALL_EXCEPT);
            filter(input, {0}, {-6});
            EXPECT_EQ(std::fetestexcept(FE_UNDERFLOW), 0);
            // A high shelf's level is the high band, which is left with the rounding of its sums.
            const bool sums = settings.type == Type::highshelf || settings.type == Type::tilt;
            EXPECT_EQ(filter(Signal(sums && input[0] != 0 ? 3000 : 1), {0}, {-6}).back(), 0);
          },
          {1, 64, {4, 2}, {8, 2}});
    }
  }
}

// Underflow is what makes a tail slow, so its flag shows the cost without timing anything.
TYPED_TEST(Promises, ATailReachesZeroWithoutUnderflow) {
  Random random(9);
  for (const Settings& settings : every_type(2)) {
    for (const double cutoff : {300.0, 11000.0, 21500.0}) {
      on_every_kernel<TypeParam>(settings, [&](auto& filter) {
        const Signal second = second_for(settings, {cutoff}, -3);
        filter(random.noise(128), {cutoff}, second);
        std::feclearexcept(FE_ALL_EXCEPT);
        const Signal tail = filter(Signal(4096), {cutoff}, second);
        EXPECT_EQ(tail.back(), 0) << cutoff;
        // A fast decay may cross the denormal range on its way, inside one chunk.
        if (cutoff == 300 && settings.type == Type::lowpass) {
          EXPECT_EQ(std::fetestexcept(FE_UNDERFLOW), 0);
        }
        std::feclearexcept(FE_ALL_EXCEPT);
        filter(Signal(256), {cutoff}, second);
        EXPECT_EQ(std::fetestexcept(FE_UNDERFLOW), 0) << cutoff;
      });
    }
  }
}

TYPED_TEST(Promises, NoCutoffLeavesAFilterRingingForEver) {
  const Signal input = Random(10).noise(64);
  for (const Settings& settings : every_type()) {
    for (const double cutoff : {22050.0, 30000.0}) {
      Mono<TypeParam> filter(settings, paths().back());
      filter(input, {5000});
      EXPECT_EQ(filter(Signal(150000), {cutoff}).back(), 0) << label(settings, filter.path());
    }
  }
}

TYPED_TEST(Promises, AConstantInputLeavesNothingToUnderflow) {
  for (const Settings& settings : every_type()) {
    on_every_kernel<TypeParam>(settings, [&](auto& filter) {
      filter(Signal(4096, 0.5), {9000});
      std::feclearexcept(FE_ALL_EXCEPT);
      filter(Signal(256, 0.5), {9000});
      EXPECT_EQ(std::fetestexcept(FE_UNDERFLOW), 0);
    });
  }
}

TYPED_TEST(Promises, FlushToZeroIsLeftOff) {
  on_every_kernel<TypeParam>({}, [&](auto& filter) {
    filter(Signal(64, 1), {1000});
    const volatile float smallest_normal = std::numeric_limits<float>::min();
    EXPECT_GT(smallest_normal / 4, 0);
  });
}

}  // namespace
