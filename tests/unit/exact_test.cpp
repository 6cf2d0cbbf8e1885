// Promise 1, and the frequency responses that the manual states.
#include <complex>

#include "engine/response.h"
#include "engine/tuning.h"
#include "rig.h"

namespace {

using namespace rig;

SUITE_FOR_BOTH_PRECISIONS(Exact);

// Sends a cosine and a sine through a filter each, and compares them with the input once settled.
template <class Sample>
std::complex<double> measure(const Settings& settings, Path path, double sample_rate, double hz,
                             double cutoff, double gain_db = 0) {
  Mono<Sample> real(settings, path, 64, sample_rate);
  Mono<Sample> imaginary(settings, path, 64, sample_rate);
  const double pole = std::abs(real.coefficients(cutoff, gain_db).a1);
  const std::complex<double> turn = std::polar(1.0, 2 * pi * hz / sample_rate);
  std::complex<double> input = 1;
  std::complex<double> output;
  // A fall that equals the rise leaves the filter linear.
  const Signal second{settings.has_fall ? cutoff : gain_db};
  Signal cosine(512);
  Signal sine(512);
  for (auto left = std::llround((12 + 3 * settings.stages) / (1 - pole)); left > 0; left -= 512) {
    for (std::size_t n = 0; n < sine.size(); ++n) {
      input *= turn;
      cosine[n] = input.real();
      sine[n] = input.imag();
    }
    output = {real(cosine, {cutoff}, second).back(), imaginary(sine, {cutoff}, second).back()};
  }
  return output / input;
}

double in_db(std::complex<double> gain) { return 20 * std::log10(std::abs(gain)); }

bool reaches(const Settings& settings, double f) {
  const double s = settings.type == Type::lowpass ? std::sin(pi * f) : std::cos(pi * f);
  return settings.family != Family::onezero || s * s >= 1 - std::exp2(-1.0 / settings.stages);
}

std::vector<Settings> exact_designs(int stages) {
  std::vector<Settings> designs;
  for (const Settings& settings : every_type(stages)) {
    const bool is_exact = settings.method == Method::exact || settings.method == Method::passive;
    if (is_exact && settings.type <= Type::highpass) {
      designs.push_back(settings);
    }
  }
  return designs;
}

TYPED_TEST(Exact, HalfPowerAtTheCutoffWithAnyStagesAndRate) {
  Random random(1);
  for (int stages = 1; stages <= max_stages; ++stages) {
    for (const Settings& settings : exact_designs(stages)) {
      for (const double f : {0.002, 0.05, 0.25, 0.4, 0.49}) {
        const double sample_rate = random.pick(Signal{8000, 44100, 48000, 192000});
        const double hz = static_cast<float>(f * sample_rate);
        for (const Path path : reaches(settings, f) ? paths() : std::vector<Path>{}) {
          EXPECT_NEAR(in_db(measure<TypeParam>(settings, path, sample_rate, hz, hz)), half_power_db,
                      0.001)
              << label(settings, path) << " at f = " << f;
        }
      }
    }
  }
}

TEST(ExactInFloat, HalfPowerAtAHundredthOfAHertz) {
  for (const Family family : {Family::onepole, Family::dcblock}) {
    EXPECT_NEAR(in_db(measure<float>({family}, paths().back(), rate, 0.01F, 0.01F)), half_power_db,
                0.001);
  }
}

TYPED_TEST(Exact, ResponseQueryAgreesWithTheSound) {
  for (const int stages : {1, 5}) {
    for (const Settings& settings : every_design(stages)) {
      const double cutoff = cutoff_for(settings, 9000, 0.1875);
      const Coefficients section =
          AnyBank<TypeParam>(settings, rate, Path::scalar).coefficients(cutoff, 9);
      const Response said = response_of(section, stages, 9500, rate);
      const auto heard = measure<TypeParam>(settings, paths().back(), rate, 9500, cutoff, 9);
      EXPECT_LT(std::abs(heard - std::polar(std::pow(10, said.gain_db / 20), said.phase)), 1e-4)
          << label(settings, paths().back());
    }
  }
}

Response respond(const Settings& settings, double hz, double cutoff, double gain_db = 0) {
  return response_of(AnyBank<double>(settings, rate, Path::scalar).coefficients(cutoff, gain_db),
                     settings.stages, hz, rate);
}

TEST(Responses, AllpassPhaseIsUnwrapped) {
  for (const Type type : {Type::allpass, Type::lossless}) {
    const Settings settings{Family::polezero, type, Method::exact, Unit::hz, 8};
    EXPECT_NEAR(respond(settings, 700, 700).phase, -4 * pi, 1e-12);
    EXPECT_NEAR(respond(settings, 700, 700).phase_delay, 2 * rate / 700, 1e-9);
    EXPECT_NEAR(respond(settings, rate / 2, 700).phase, -8 * pi, 1e-9);
    EXPECT_NEAR(respond(settings, 5000, 700).gain_db, 0, 1e-12);
  }
}

TEST(Responses, AShelfHasHalfItsGainAtTheCutoff) {
  for (const Type type : {Type::lowshelf, Type::highshelf}) {
    const Settings settings{Family::polezero, type, Method::exact, Unit::hz, 3};
    EXPECT_NEAR(respond(settings, 300, 300, -18).gain_db, -9, 1e-9);
    EXPECT_NEAR(respond(settings, type == Type::lowshelf ? 0 : rate / 2, 300, 500).gain_db, 96,
                1e-9);
  }
}

TEST(Responses, ATiltIsFlatAtTheCutoffAndHasHalfItsGainAtEachEnd) {
  for (const int stages : {1, 3}) {
    const Settings settings{Family::polezero, Type::tilt, Method::exact, Unit::hz, stages};
    EXPECT_NEAR(respond(settings, 0, 700, 12).gain_db, -6, 1e-9);
    EXPECT_NEAR(respond(settings, 700, 700, 12).gain_db, 0, 1e-9);
    EXPECT_NEAR(respond(settings, rate / 2, 700, 12).gain_db, 6, 1e-9);
  }
}

TEST(Responses, EachAllpassSectionDelaysLowFrequenciesByItsSamples) {
  for (const Type type : {Type::allpass, Type::lossless}) {
    for (const double samples : {0.1, 0.5, 1.0, 7.25}) {
      const Settings settings{Family::polezero, type, Method::exact, Unit::samples, 3};
      EXPECT_NEAR(respond(settings, 0.01, samples).phase_delay, 3 * samples, 1e-6);
    }
  }
}

TEST(Responses, ThePassiveBlockerIsThePowerComplementOfTheExactLowpass) {
  const Settings blocker{Family::dcblock, Type::highpass, Method::passive};
  for (const double hz : {3.0, 500.0, 9000.0, 22050.0}) {
    EXPECT_NEAR(std::pow(10, respond(blocker, hz, 500).gain_db / 10) +
                    std::pow(10, respond({}, hz, 500).gain_db / 10),
                1, 1e-12);
  }
  EXPECT_NEAR(respond(blocker, rate / 2, 5).gain_db, 0, 1e-6);
  EXPECT_NEAR(respond(blocker, rate / 2, 1000).gain_db, -0.022, 0.001);
}

TEST(Responses, PassiveLeavesEveryFixedOneZeroAndPoleZeroAsItIs) {
  for (Settings settings : every_design(3)) {
    if (settings.family == Family::onezero || settings.family == Family::polezero) {
      const double cutoff = cutoff_for(settings, 9000, 0.1875);
      const Coefficients own =
          AnyBank<double>(settings, rate, Path::scalar).coefficients(cutoff, 9);
      settings.method = Method::exact;
      const Coefficients exact =
          AnyBank<double>(settings, rate, Path::scalar).coefficients(cutoff, 9);
      EXPECT_LT(peak({own.b0 - exact.b0, own.b1 - exact.b1, own.a1 - exact.a1}), 2e-15)
          << label(settings, Path::scalar);
    }
  }
}

Range<double> cutoff_range(const Settings& settings) {
  const Design& design = design_for(settings);
  return design.range(make_tuning(settings, rate, design.correction));
}

TEST(Responses, ACoefReachesMinusOneWhereverThePoleIsNotBilinear) {
  for (const Settings& settings :
       {Settings{Family::onepole, Type::complement, Method::exact, Unit::coef},
        Settings{Family::dcblock, Type::highpass, Method::chamberlin, Unit::coef}}) {
    const AnyBank<double> bank(settings, rate, Path::scalar);
    EXPECT_EQ(bank.coefficients(-1, 0).a1, 1);
    EXPECT_EQ(cutoff_range(settings).low, -1);
  }
}

TEST(Responses, NoValueOutsideADesignsRangeMakesADifference) {
  for (const Settings& settings : every_design(2)) {
    const AnyBank<double> bank(settings, rate, Path::scalar);
    const Range<double> range = cutoff_range(settings);
    for (const double outside : {-HUGE_VAL, HUGE_VAL}) {
      const Coefficients beyond = bank.coefficients(outside, 0);
      const Coefficients at_end = bank.coefficients(outside < 0 ? range.low : range.high, 0);
      EXPECT_LT(peak({beyond.b0 - at_end.b0, beyond.b1 - at_end.b1, beyond.a1 - at_end.a1}), 1e-7)
          << label(settings, Path::scalar);
    }
  }
}

TEST(Responses, ADcBlockerNeverGains) {
  for (const Method method :
       {Method::exact, Method::chamberlin, Method::puckette, Method::passive}) {
    for (const double cutoff : {0.1, 5.0, 500.0, 22050.0}) {
      for (int hz = 0; hz <= 22050; hz += 50) {
        EXPECT_LE(respond({Family::dcblock, Type::highpass, method}, hz, cutoff).gain_db, 1e-12);
      }
    }
  }
}

TEST(Responses, TheOnePoleHighpassBarelyTouchesDc) {
  EXPECT_NEAR(respond({Family::onepole, Type::highpass, Method::chamberlin}, 0, 50).gain_db, -0.76,
              0.005);
}

TEST(Responses, PhaseDelayAtZeroHertzIsItsLimit) {
  const Settings settings{Family::onepole, Type::lowpass, Method::exact, Unit::coef};
  EXPECT_NEAR(respond(settings, 0, 0.9).phase_delay, 9, 1e-9);
}

TEST(Responses, AreAlwaysFinite) {
  const Signal values{-HUGE_VAL, -1, 0, 1e-320, 1, 11025, 22050, 1e300, HUGE_VAL, std::nan("")};
  for (const Settings& settings : every_design(16)) {
    for (const double cutoff : values) {
      for (const double hz : values) {
        const Response response = respond(settings, hz, cutoff, hz);
        ASSERT_LT(peak({response.hz, response.gain_db, response.phase, response.phase_delay}), 1e30)
            << label(settings, Path::scalar) << " " << cutoff << " " << hz;
      }
    }
  }
}

}  // namespace
