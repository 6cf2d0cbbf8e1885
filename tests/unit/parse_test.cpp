#include "pd/parse.h"

#include "rig.h"

namespace {

using namespace rig;
using namespace firstorder::pd;

template <class Parse>
std::string refusal_of(Parse parse) {
  try {
    parse();
  } catch (const Refusal& refusal) {
    return refusal.what();
  }
  return "accepted";
}

void expect_mentions(const std::string& text, const std::vector<std::string>& parts) {
  for (const std::string& part : parts) {
    EXPECT_NE(text.find(part), std::string::npos) << text << " lacks " << part;
  }
}

TEST(Parse, OrderDashesAndCaseGiveOneResult) {
  for (const Tokens& tokens : {Tokens{"lowshelf", 300.0, -6.0, "stages", 4.0, "tau", "prime"},
                               Tokens{"-STAGES", 4.0, 300.0, "-Tau", "PRIME", -6.0, "-LowShelf"}}) {
    const Request request = parse_arguments(Family::polezero, tokens);
    EXPECT_EQ(describe(request.settings), "lowshelf exact tau stages 4");
    EXPECT_EQ(request.numbers, (Signal{300, -6}));
    EXPECT_TRUE(request.primes);
  }
}

TEST(Parse, AnErrorNamesTheFaultAndTheChoices) {
  const auto arguments = [](Family family, const Tokens& tokens) {
    return refusal_of([&] { parse_arguments(family, tokens); });
  };
  expect_mentions(arguments(Family::onepole, {"lowpas"}), {"'lowpas'", "complement", "radians"});
  expect_mentions(arguments(Family::dcblock, {"lazzarini"}), {"'lazzarini'", "sparks chamberlin;"});
  expect_mentions(arguments(Family::onezero, {"tau"}), {"'tau'", "hz normalized coef"});
  expect_mentions(arguments(Family::onepole, {1.0, 2.0}), {"'2'", "cutoff"});
  expect_mentions(arguments(Family::polezero, {1.0, 2.0, 3.0}), {"'3'", "gain"});
  expect_mentions(arguments(Family::onepole, {"clear"}), {"'clear'", "message"});
  expect_mentions(arguments(Family::onepole, {"stages"}), {"1 to 16"});
  for (const double stages : {0.0, 17.0, 2.5, -1.0, 1e30, HUGE_VAL, std::nan("")}) {
    expect_mentions(arguments(Family::onepole, {"stages", stages}), {"1 to 16"});
  }
}

TEST(Parse, MalformedMessagesAreRefused) {
  for (const Tokens& tokens :
       {Tokens{}, Tokens{"set"}, Tokens{"set", 1.0, "x"}, Tokens{"clear", 1.0}, Tokens{"response"},
        Tokens{"response", 1.0, 2.0}, Tokens{"plot"}, Tokens{"plot", 1.0}, Tokens{"plot", "a", "b"},
        Tokens{"plot", "a", "phase", 1.0}, Tokens{"highpass", 100.0}, Tokens{"highpass", "clear"},
        Tokens{1.0, 2.0, 3.0}, Tokens{1.0, "tau"}, Tokens{""}, Tokens{"-"}}) {
    EXPECT_THROW(parse_message({}, tokens), Refusal);
  }
}

TEST(Parse, RandomListsGiveARefusalOrValidSettings) {
  Tokens vocabulary{0.0,          1.0, 4.0, -3.0,    1e38,   HUGE_VAL,
                    std::nan(""), "",  "-", "phase", "--hz", std::string(3000, 'x'),
                    "%s%n"};
  for (const Word& word : words) {
    vocabulary.emplace_back(std::string(word.text));
  }
  Random random(1);
  int accepted = 0;
  for (int round = 0; round < 4000; ++round) {
    const auto family = static_cast<Family>(round % 4);
    Tokens tokens(random.pick(std::array{0, 1, 1, 2, 2, 3, 5}));
    std::generate(tokens.begin(), tokens.end(), [&] { return random.pick(vocabulary); });
    try {
      const Request request =
          round % 8 < 4 ? parse_arguments(family, tokens) : parse_message({family}, tokens);
      EXPECT_TRUE(is_valid(request.settings));
      ++accepted;
    } catch (const Refusal& refusal) {
      EXPECT_LT(std::string(refusal.what()).size(), 900U);
    }
  }
  EXPECT_GT(accepted, 400);
}

}  // namespace
