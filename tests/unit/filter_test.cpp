// The public C++ interface.
#include "firstorder/filter.h"

#include <stdexcept>

#include "reference.h"
#include "rig.h"

namespace {

using namespace rig;

SUITE_FOR_BOTH_PRECISIONS(CppInterface);

TYPED_TEST(CppInterface, SamplesAndBlocksMixFreely) {
  Random random(1);
  const Signal input = random.noise(300);
  Signal cutoff = random.noise(200, 100, 8000);
  cutoff.resize(300, 700);
  for (const Settings& settings : every_type(2)) {
    const Signal wanted = reference::render(settings, rate, input, cutoff, Signal(300, 4));
    std::vector<TypeParam> samples(input.begin(), input.end());
    const std::vector<TypeParam> cutoffs(cutoff.begin(), cutoff.end());
    const std::vector<TypeParam> gains(300, 4);
    Filter<TypeParam> first(settings, rate);
    first.process(samples.data(), samples.data(), 0, cutoffs.data());
    first.process(samples.data(), samples.data(), 130, cutoffs.data(), gains.data());
    Filter<TypeParam> filter = std::move(first);
    for (int n = 130; n < 200; ++n) {
      samples[n] = filter.process(samples[n], cutoffs[n], 4);
    }
    filter.process_fixed(&samples[200], &samples[200], 100, 700, 4);
    EXPECT_LE(largest_difference({samples.begin(), samples.end()}, wanted),
              2 * tolerance<TypeParam> * std::max(peak(input), peak(wanted)));
  }
}

TYPED_TEST(CppInterface, ALongBlockIsOneSignal) {
  const Signal input = Random(2).noise(70000);
  std::vector<TypeParam> samples(input.begin(), input.end());
  const std::vector<TypeParam> cutoff(input.size(), 50);
  Filter<TypeParam>({}, rate).process(samples.data(), samples.data(), samples.size(),
                                      cutoff.data());
  EXPECT_LE(largest_difference({samples.begin(), samples.end()},
                               Mono<double>({}, Path::scalar)(input, {50})),
            tolerance<TypeParam>);
}

TYPED_TEST(CppInterface, BadSettingsThrowAndChangeNothing) {
  EXPECT_THROW(Filter<TypeParam>({Family::onezero, Type::allpass}, rate), std::invalid_argument);
  Filter<TypeParam> filter({}, rate);
  filter.set(3);
  for (const double bad_rate : {0.0, -1.0, HUGE_VAL, std::nan("")}) {
    EXPECT_THROW(filter.configure({}, bad_rate), std::invalid_argument);
  }
  EXPECT_THROW(filter.configure({Family::dcblock, Type::lowpass}, rate), std::invalid_argument);
  EXPECT_EQ(filter.process(0, 0), 3);
  EXPECT_NEAR(filter.response(100, 100).gain_db, half_power_db, 1e-9);
}

TYPED_TEST(CppInterface, ANumberThatIsNoEnumeratorIsRefused) {
  for (const int number : {-1, 10}) {
    for (const Settings& settings :
         {Settings{static_cast<Family>(number)},
          Settings{static_cast<Family>(number), Type::highpass},
          Settings{Family::polezero, static_cast<Type>(number)},
          Settings{Family::onepole, Type::lowpass, static_cast<Method>(number)},
          Settings{Family::onepole, Type::lowpass, Method::exact, static_cast<Unit>(number)}}) {
      EXPECT_THROW(Filter<TypeParam>(settings, rate), std::invalid_argument);
    }
  }
}

TYPED_TEST(CppInterface, AFallIsEitherRefusedOrHeard) {
  int heard = 0;
  for (Settings settings : every_type()) {
    settings.has_fall = true;
    try {
      Filter<TypeParam> filter(settings, rate);
      filter.set(1);
      // A fall of 0 Hz holds the level, whatever the cutoff.
      EXPECT_EQ(filter.process(0, 5000, 0), settings.type == Type::complement ? -1 : 1);
      ++heard;
    } catch (const std::invalid_argument&) {
      settings.has_fall = false;
      EXPECT_TRUE(is_valid(settings));
    }
  }
  EXPECT_GT(heard, 0);
  Filter<TypeParam> peak_hold({Family::onepole, Type::lowpass, Method::exact, Unit::coef, 1, true},
                              rate);
  EXPECT_EQ(peak_hold.process(3, 0, 1), 3);
  EXPECT_EQ(peak_hold.process(2, 0, 1), 3);
}

TYPED_TEST(CppInterface, ClearPrimeAndANewFamilyResetTheLevel) {
  Filter<TypeParam> filter({}, rate);
  filter.prime();
  EXPECT_EQ(filter.process(7, 0), 7);
  filter.clear();
  EXPECT_EQ(filter.process(7, 0), 0);
  filter.await();
  EXPECT_EQ(filter.process(0, 0), 0);
  EXPECT_EQ(filter.process(5, 0), 5);
  filter.set(2);
  filter.configure({Family::polezero}, rate);
  EXPECT_EQ(filter.process(7, 0), 0);
}

}  // namespace
