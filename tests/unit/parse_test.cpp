#include "pd/parse.h"

#include "rig.h"

namespace {

using namespace rig;
using namespace firstorder::pd;

std::string refusal_of(const Parsed& parsed) {
  const auto* refusal = std::get_if<Refusal>(&parsed);
  return refusal == nullptr ? "accepted" : refusal->reason;
}

void expect_mentions(const std::string& text, const std::vector<std::string>& parts) {
  for (const std::string& part : parts) {
    EXPECT_NE(text.find(part), std::string::npos) << text << " lacks " << part;
  }
}

TEST(Parse, OrderDashesAndCaseGiveOneResult) {
  for (const Tokens& tokens : {Tokens{"lowshelf", 300.0, -6.0, "stages", 4.0, "tau", "prime"},
                               Tokens{"-STAGES", 4.0, 300.0, "-Tau", "PRIME", -6.0, "-LowShelf"}}) {
    const Request request = std::get<Request>(parse_arguments(Family::polezero, tokens));
    EXPECT_EQ(describe(request.settings), "lowshelf exact tau stages 4");
    EXPECT_EQ(request.numbers, (Signal{300, -6}));
    EXPECT_EQ(request.priming, Priming::prime);
  }
}

TEST(Parse, AnErrorNamesTheFaultAndTheChoices) {
  const auto arguments = [](Family family, const Tokens& tokens) {
    return refusal_of(parse_arguments(family, tokens));
  };
  expect_mentions(arguments(Family::onepole, {"lowpas"}), {"'lowpas'", "complement", "radians"});
  expect_mentions(arguments(Family::dcblock, {"lazzarini"}),
                  {"'lazzarini'", "sparks chamberlin puckette passive;"});
  expect_mentions(arguments(Family::onezero, {"tau"}), {"'tau'", "hz normalized pitch midi coef"});
  expect_mentions(arguments(Family::dcblock, {1.0, 2.0}), {"'2'", "cutoff"});
  expect_mentions(arguments(Family::onepole, {1.0, 2.0, 3.0}), {"'3'", "fall"});
  expect_mentions(arguments(Family::onepole, {1.0, 2.0, "highpass"}), {"'highpass'", "fall"});
  expect_mentions(arguments(Family::onepole, {"passive", 1.0, 2.0}), {"'passive'", "fall"});
  expect_mentions(arguments(Family::polezero, {1.0, 2.0, 3.0}), {"'3'", "gain"});
  expect_mentions(arguments(Family::onepole, {"clear"}), {"'clear'", "message"});
  expect_mentions(arguments(Family::onepole, {"stages"}), {"1 to 16"});
  for (const double stages : {0.0, 17.0, 2.5, -1.0, 1e30, HUGE_VAL, std::nan("")}) {
    expect_mentions(arguments(Family::onepole, {"stages", stages}), {"1 to 16"});
  }
}

TEST(Parse, NumbersAmongSettingsGoToTheControlsAndAloneToEveryInlet) {
  for (const Tokens& tokens : {Tokens{"lowshelf", 300.0, "stages", 2.0, -6.0},
                               Tokens{300.0, -6.0, "lowshelf"}, Tokens{300.0, -6.0}}) {
    const Request request = std::get<Request>(parse_message({Family::polezero}, 2, tokens));
    EXPECT_EQ(request.numbers, (Signal{300, -6}));
    EXPECT_EQ(request.first_inlet, tokens.size() == 2 ? 0 : 1);
  }
}

TEST(Parse, MalformedMessagesAreRefused) {
  for (const Tokens& tokens :
       {Tokens{}, Tokens{"set"}, Tokens{"set", 1.0, "x"}, Tokens{"clear", 1.0}, Tokens{"response"},
        Tokens{"response", 1.0, 2.0}, Tokens{"plot"}, Tokens{"plot", 1.0}, Tokens{"plot", "a", "b"},
        Tokens{"plot", "a", "phase", 1.0}, Tokens{"highpass", 100.0, 5.0},
        Tokens{"highpass", "clear"}, Tokens{1.0, 2.0, 3.0}, Tokens{1.0, "taux"}, Tokens{""},
        Tokens{"-"}, Tokens{"fall", "x"}, Tokens{"fall", 1.0, 2.0}, Tokens{"tau", "fall", 1.0}}) {
    EXPECT_NE(refusal_of(parse_message({}, 1, tokens)), "accepted");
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
    const Parsed parsed = round % 8 < 4
                              ? parse_arguments(family, tokens)
                              : parse_message({family}, family == Family::polezero ? 2 : 1, tokens);
    if (const auto* request = std::get_if<Request>(&parsed)) {
      EXPECT_TRUE(is_valid(request->settings));
      ++accepted;
    }
    EXPECT_LT(refusal_of(parsed).size(), 900U);
  }
  EXPECT_GT(accepted, 400);
}

}  // namespace
