#include "pd/syntax/parse.h"

#include <sstream>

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

constexpr std::array every_family{Family::onepole, Family::onezero, Family::polezero,
                                  Family::dcblock};

// As Pd splits a text, to which "+6" is no number.
Tokens typed(const std::string& text) {
  Tokens tokens;
  std::istringstream stream(text);
  for (std::string word; stream >> word;) {
    char* end = nullptr;
    const double number = std::strtod(word.c_str(), &end);
    tokens.push_back(*end == 0 && word[0] != '+' ? Token(number) : Token(word));
  }
  return tokens;
}

Parsed parse(Family family, const std::string& text, bool in_message) {
  return in_message ? parse_message({family}, family == Family::polezero ? 2 : 1, typed(text))
                    : parse_arguments(family, typed(text));
}

std::string quote_after(const std::string& line, const std::string& lead) {
  const std::size_t start = line.find(lead + " '");
  if (start == std::string::npos) {
    return {};
  }
  const std::string tail = line.substr(start + lead.size() + 2);
  return tail.substr(0, tail.find('\''));
}

// Does as each error says, and returns the text that is then accepted.
std::string cured(Family family, std::string text, bool in_message) {
  for (int attempt = 0; attempt < 4; ++attempt) {
    const std::string line = refusal_of(parse(family, text, in_message));
    const std::string cure = quote_after(line, "write");
    if (cure.empty()) {
      return line == "accepted" ? text : line;
    }
    const std::string culprit = quote_after(line, "cannot use");
    text.replace(text.find(culprit), culprit.size(), cure);
  }
  return "no end of errors";
}

void expect_cure(Family family, const std::string& text, const std::string& wanted) {
  EXPECT_EQ(cured(family, text, false), wanted);
  EXPECT_EQ(cured(family, text, true), wanted);
}

void expect_error(Family family, const std::string& text, const std::vector<std::string>& parts) {
  for (const bool in_message : {false, true}) {
    const std::string line = refusal_of(parse(family, text, in_message));
    expect_mentions(line, parts);
    EXPECT_LT(line.size(), 120U) << line;
  }
}

TEST(Cure, AFrequencyGetsTheNumberToWrite) {
  for (const Family family : every_family) {
    for (const std::string text : {"1.5k", "1.5K", "1.5kHz", "1.5 kHz", "1.5 k", "1500hz", "1500Hz",
                                   "1500 hertz", "1.5e3hz"}) {
      EXPECT_EQ(cured(family, text, false), "1500");
      // A number alone would be the input.
      EXPECT_EQ(cured(family, text, true), "hz 1500");
      expect_cure(family, "highpass " + text, "highpass 1500");
      expect_cure(family, "pitch " + text, "pitch hz 1500");
      EXPECT_EQ(cured(family, "response " + text, true), "response 1500");
    }
    expect_error(family, "exact kHz 3", {"for 2 kHz, write '2000'"});
  }
}

TEST(Cure, ATimeGetsItsNumberAndAUnitThatTheObjectHas) {
  for (const std::string text : {"50ms", "50 ms", "50 msec", "0.05s", ".05sec", "0.05 seconds"}) {
    expect_cure(Family::onepole, text, "settle 50");
    expect_error(Family::onepole, text, {"[firstorder/smoother~ 50]"});
    expect_cure(Family::polezero, text, "tau 50");
    expect_cure(Family::dcblock, text, "tau 50");
    expect_error(Family::onezero, text, {"[firstorder/smoother~ 50]"});
    expect_cure(Family::dcblock, "t60 " + text, "t60 50");
    Settings in_ms;
    in_ms.unit = Unit::t60;
    expect_mentions(refusal_of(parse_message(in_ms, 1, typed("fall " + text))), {"write '50'"});
  }
  EXPECT_EQ(cured(Family::onepole, "5ms 2s", false), "settle 5 2000");
  expect_cure(Family::onepole, "tau 2k", "tau 2000");
}

TEST(Cure, AGainGetsItsNumberOrItsPlace) {
  for (const std::string text : {"-6dB", "-6 dB", "-6db"}) {
    expect_cure(Family::polezero, "lowshelf 300 " + text, "lowshelf 300 -6");
    for (const Family family : every_family) {
      expect_error(family, "300 " + text, {"[firstorder/polezero~ lowshelf 300 -6]"});
    }
  }
  expect_cure(Family::polezero, "tilt 1 kHz +3dB", "tilt 1000 3");
  expect_cure(Family::polezero, "tilt 1k +3", "tilt 1000 3");
}

TEST(Cure, AnotherNameGetsTheWordThatWasMeant) {
  for (const auto& [meant, names] :
       {std::pair{"highpass", "hp HP -hp hpf hipass hi-pass high-pass High_Pass hip~ high lowcut"},
        std::pair{"lowpass", "lp lpf lop lopass low-pass low highcut"},
        std::pair{"allpass", "ap all-pass"}, std::pair{"lowshelf", "loshelf low-shelf ls"},
        std::pair{"highshelf", "hishelf highshelve"}, std::pair{"hz", "freq cutoff"},
        std::pair{"normalized", "normalised norm"}, std::pair{"coef", "coeff coefficient pole"}}) {
    for (const Token& name : typed(names)) {
      expect_cure(Family::polezero, std::get<std::string>(name) + " 200",
                  std::string(meant) + " 200");
    }
  }
  for (const std::string text : {"stages4", "-stages=4", "4stages", "order 4", "stage 4"}) {
    expect_cure(Family::dcblock, text, "stages 4");
  }
  EXPECT_EQ(cured(Family::onepole, "reset", true), "clear");
  expect_mentions(cured(Family::onepole, "reset", false), {"send 'clear' as a message"});
}

// Each letter dropped, doubled, changed, and swapped with the next.
std::vector<std::string> slips_of(const std::string& word) {
  std::vector<std::string> slips;
  for (std::size_t at = 0; at < word.size(); ++at) {
    slips.push_back(std::string(word).erase(at, 1));
    slips.push_back(std::string(word).insert(at, 1, word[at]));
    slips.push_back(std::string(word).replace(at, 1, "j"));
    slips.push_back(word);
    std::swap(slips.back()[at], slips.back()[std::min(at + 1, word.size() - 1)]);
  }
  return slips;
}

TEST(Cure, EverySlipOfOneLetterGetsItsWord) {
  for (const Family family : every_family) {
    for (const std::string_view word : words_of(family, true)) {
      for (const std::string& slip : slips_of(std::string(word))) {
        // Two letters resemble too much, and some slips of "coeffs" are as near to "coef".
        if (slip.size() > 2 && find_word(slip) == nullptr) {
          const std::string cure = quote_after(refusal_of(parse(family, slip, true)), "write");
          EXPECT_TRUE(cure == word || (word == "coeffs" && cure == "coef")) << slip << ": " << cure;
        }
      }
    }
  }
}

TEST(Cure, AWordOfAnotherObjectGetsAnObjectThatTakesIt) {
  for (const Family family : every_family) {
    for (const Word& word : words) {
      if (!takes(family, word)) {
        const bool is_onepoles = takes(Family::onepole, word);
        EXPECT_TRUE(is_onepoles || takes(Family::polezero, word));
        expect_error(family, std::string(word.text),
                     {is_onepoles ? "[firstorder/onepole~]" : "[firstorder/polezero~]"});
      }
    }
  }
  expect_error(Family::dcblock, "lp", {"'lowpass'", "[firstorder/onepole~]"});
  expect_error(Family::onepole, "lowshlef", {"'lowshelf'", "[firstorder/polezero~]"});
}

TEST(Cure, WhatNoObjectHasIsExplained) {
  for (const Family family : every_family) {
    for (const std::string text : {"-mc 4", "-ch 2", "100 -channels 8", "mc", "4ch"}) {
      expect_error(family, text, {"leave it out", "follow the input"});
    }
    expect_error(family, "1000 q 2", {"no resonance"});
    expect_error(family, "bandpass", {"[bp~]"});
    expect_error(family, "1000 24dB/oct", {"'stages 4'"});
  }
}

TEST(Parse, OrderDashesAndCaseGiveOneResult) {
  for (const Tokens& tokens : {Tokens{"lowshelf", 300.0, -6.0, "stages", 4.0, "tau", "prime"},
                               Tokens{"-STAGES", 4.0, 300.0, "-Tau", "PRIME", -6.0, "-LowShelf"}}) {
    const Request request = std::get<Request>(parse_arguments(Family::polezero, tokens));
    EXPECT_EQ(describe(request.settings), "lowshelf exact tau stages 4");
    EXPECT_EQ(request.numbers, (Signal{300, -6}));
    EXPECT_EQ(request.start.from, Start::From::input);
  }
}

TEST(Parse, AnErrorNamesTheFaultAndTheChoices) {
  const auto arguments = [](Family family, const Tokens& tokens) {
    return refusal_of(parse_arguments(family, tokens));
  };
  expect_mentions(arguments(Family::onepole, {"banana"}), {"'banana'", "complement", "radians"});
  expect_mentions(arguments(Family::dcblock, {"x"}),
                  {"'x'", "sparks chamberlin puckette passive;"});
  expect_mentions(arguments(Family::onezero, {"bang"}),
                  {"'bang'", "hz normalized pitch midi coef"});
  expect_mentions(arguments(Family::dcblock, {1.0, 2.0}), {"'2'", "cutoff"});
  expect_mentions(arguments(Family::onepole, {1.0, 2.0, 3.0}), {"'3'", "fall"});
  expect_mentions(arguments(Family::onepole, {1.0, 2.0, "highpass"}), {"'highpass'", "fall"});
  expect_mentions(arguments(Family::onepole, {"passive", 1.0, 2.0}), {"'passive'", "fall"});
  expect_mentions(arguments(Family::polezero, {1.0, 2.0, 3.0}), {"'3'", "gain"});
  expect_mentions(arguments(Family::onepole, {"clear"}), {"'clear'", "message"});
  expect_mentions(arguments(Family::onepole, {5.0, "fall", 2.0}), {"the second number"});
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
  Tokens vocabulary{0.0,          1.0,  4.0,  -3.0,     1e38,   HUGE_VAL,
                    std::nan(""), "",   "-",  "phase",  "--hz", std::string(3000, 'x'),
                    "%s%n",       "1k", "ms", "1e999k", "-6dB", "hp",
                    "stages="};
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
