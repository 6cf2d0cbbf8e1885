// [fo_part reader <abstraction> <grammar>...] reads the arguments and the messages of the
// abstraction that it lies in, at its top level. It names each mistake in one error, with the cure.
// After a mistake the other arguments still count, but a message changes nothing.
//
//   [firstorder/fo_part reader tunedstring~ 220hz 4000hz clear bang pitch/hz damping/hz]
//
// The grammar lists, in any order:
//   220hz, 50ms, 6db, 0.5   a number that may be an argument: its default, and what it measures
//   clear                   a word, which may come in any letter case and with a dash
//   pitch/hz, size/1        a word with one number after it, in hz, ms or db, or of another kind
//   set/*                   a word with one number or more
//   <float>                 a message may also be one number
//   <name>                  the first argument is a name, which the patch reads as $1
//   <restart>               `clear` is followed by `prime`, or by `await` if that is an argument
//   <onepole~>              the words and lists of [smoother~]
// A word may be an argument or a message, and one message may hold several.
//
// The left inlet takes the messages. Each default adds an inlet, which takes that number and
// refuses all else. So the right outlet of an [inlet~ fwd] may go there.
//
// The left outlet gives each word as a message of its own, in lower case, for [route].
//
// The first numbers belong to the abstraction's signal inlets after the first. They are stored
// there at once, as floats that were sent there would be. The right outlet gives the others as a
// list, or a bang if there are none: at the start, before the words, and when one of them changes.
//
// The start is the loadbang. A box that is made by a message gets none, and starts at its first
// message, or else before Pd computes the next block.
#include <algorithm>
#include <cstddef>
#include <string>
#include <utility>
#include <vector>

#include "parts/abstraction.h"
#include "parts/grammar.h"
#include "parts/part.h"
#include "parts/smoother_grammar.h"

namespace firstorder::parts {
namespace {

void send(t_outlet* outlet, const Tokens& message) {
  std::vector<t_atom> atoms(message.size());
  for (std::size_t index = 0; index < message.size(); ++index) {
    t_atom* atom = &atoms[index];
    if (const auto* word = std::get_if<std::string>(&message[index])) {
      SETSYMBOL(atom, gensym(word->c_str()));
    } else {
      SETFLOAT(atom, static_cast<t_float>(std::get<double>(message[index])));
    }
  }
  const auto count = static_cast<int>(atoms.size());
  if (word_at(message, 0).empty()) {
    outlet_list(outlet, gensym("list"), count, atoms.data());
  } else {
    outlet_anything(outlet, atoms[0].a_w.w_symbol, count - 1, atoms.data() + 1);
  }
}

class Reader {
 public:
  static Creator set_up() {
    const Creator creator = Own::set_up("firstorder/fo_part reader", CLASS_DEFAULT);
    class_addmethod(Own::pd_class, as<t_method>(loadbang), gensym("loadbang"), A_DEFFLOAT, A_NULL);
    inlet_class = class_new(gensym("firstorder/fo_part reader inlet"), nullptr, nullptr,
                            sizeof(NumberInlet), CLASS_PD, A_NULL);
    class_addanything(inlet_class, as<t_method>(receive_in_number_inlet));
    return creator;
  }

  Reader(t_object& box, const Tokens& description)
      : abstraction_(box),
        name_(word_at(description, 0)),
        grammar_(
            grammar_of({description.begin() + (description.empty() ? 0 : 1), description.end()})),
        numbers_(grammar_.defaults),
        inlets_(numbers_.size()) {
    read_arguments();
    abstraction_.sort_inlets();
    store_numbers();
    for (std::size_t index = 0; index < inlets_.size(); ++index) {
      inlets_[index] = {inlet_class, reinterpret_cast<Own*>(&box), index};
      inlet_new(&box, &inlets_[index].header, nullptr, nullptr);
    }
    words_outlet_ = outlet_new(&box, nullptr);
    numbers_outlet_ = outlet_new(&box, nullptr);
    clock_ = clock_new(&box, as<t_method>(start_box));
    clock_delay(clock_, 0);
  }
  Reader(const Reader&) = delete;
  Reader& operator=(const Reader&) = delete;
  ~Reader() { clock_free(clock_); }

  void receive(const Tokens& given) {
    start();
    const Tokens message = given.empty() ? Tokens{"bang"} : given;
    if (grammar_.passes_floats && message.size() == 1 && word_at(message, 0).empty()) {
      return send(words_outlet_, message);
    }
    const Reading reading =
        grammar_.is_smoother ? smoother_.read_message(message) : read(grammar_, message, 0);
    if (reading.mistake) {
      return abstraction_.complain(name_, reading.mistake->reason);
    }
    for (std::size_t inlet = 0; inlet < reading.numbers.size(); ++inlet) {
      store(inlet, reading.numbers[inlet]);
    }
    send_words(reading);
  }

 private:
  using Own = Box<Reader>;
  struct NumberInlet {
    t_pd header;
    Own* box;
    std::size_t index;
  };
  static inline t_class* inlet_class = nullptr;

  static void start_box(Own* box) {
    box->succeeds([box] { box->part->start(); });
  }
  // Pd sends other actions before a patch is complete, and when it closes.
  static void loadbang(Own* box, t_floatarg action) {
    if (action == 0) {
      start_box(box);
    }
  }
  static void receive_in_number_inlet(NumberInlet* inlet, t_symbol* selector, int argc,
                                      t_atom* argv) {
    inlet->box->succeeds([&] {
      inlet->box->part->receive_number(inlet->index, pd::message_of(selector, argc, argv));
    });
  }

  void read_arguments() {
    Tokens arguments = arguments_of_abstraction();
    pd::Verdict misnamed;
    if (grammar_.starts_with_name && !arguments.empty()) {
      if (const auto* number = std::get_if<double>(&arguments.front())) {
        misnamed = {"cannot use '" + pd::format_number(*number) +
                    "': the first argument is a name, as in [" + name_ + " back 1000]"};
      }
      arguments.erase(arguments.begin());
    }
    arguments_ = grammar_.is_smoother ? smoother_.read_arguments(arguments)
                                      : read(grammar_, arguments, numbers_.size());
    arguments_.mistake = misnamed ? misnamed : arguments_.mistake;
    const std::size_t first = grammar_.is_smoother ? 1 : 0;  // After the target.
    for (std::size_t index = 0; index < numbers_.size(); ++index) {
      if (first + index < arguments_.numbers.size()) {
        numbers_[index] = arguments_.numbers[first + index].value_or(numbers_[index]);
      }
    }
  }

  void store(std::size_t signal_inlet, std::optional<double> number) const {
    t_float* stored = abstraction_.stored_float(static_cast<int>(signal_inlet));
    if (stored != nullptr && number) {
      *stored = static_cast<t_float>(*number);
    }
  }

  void store_numbers() {
    signal_inlets_ = abstraction_.signal_inlets();
    for (std::size_t index = 0; index < numbers_.size(); ++index) {
      store(1 + index, numbers_[index]);
    }
  }

  void start() {
    if (std::exchange(has_started_, true)) {
      return;
    }
    if (abstraction_.signal_inlets() != signal_inlets_) {  // An [inlet~] was created after this.
      store_numbers();
    }
    if (arguments_.mistake) {
      abstraction_.complain(name_, arguments_.mistake->reason);
    }
    send_numbers();
    send_words(arguments_);
  }

  void receive_number(std::size_t index, const Tokens& given) {
    start();
    const Tokens message = given.empty() ? Tokens{"bang"} : given;
    if (message.size() == 1 && std::holds_alternative<double>(message[0])) {
      numbers_[index] = std::get<double>(message[0]);
      store(1 + index, numbers_[index]);
      send_numbers();
    } else {
      abstraction_.complain(name_,
                            refuse_in_number_inlet(message, grammar_.measures[index]).reason);
    }
  }

  void send_numbers() const {
    const int stored = std::clamp(signal_inlets_ - 1, 0, static_cast<int>(numbers_.size()));
    send(numbers_outlet_, Tokens(numbers_.begin() + stored, numbers_.end()));
  }

  void send_words(const Reading& reading) const {
    for (const Tokens& message : reading.messages) {
      send(words_outlet_, message);
      if (grammar_.restarts_at_clear && word_at(message, 0) == "clear") {
        send(words_outlet_, {start_word_ != nullptr ? start_word_ : "prime"});
      }
    }
  }

  Abstraction abstraction_;
  std::string name_;
  Grammar grammar_;
  SmootherGrammar smoother_;
  Reading arguments_;
  const char* start_word_ = start_word_of_abstraction();
  std::vector<double> numbers_;
  std::vector<NumberInlet> inlets_;
  int signal_inlets_ = 0;  // The abstraction's, when the numbers were stored.
  bool has_started_ = false;
  t_outlet* words_outlet_ = nullptr;
  t_outlet* numbers_outlet_ = nullptr;
  t_clock* clock_ = nullptr;
};

}  // namespace

Creator set_up_reader() { return Reader::set_up(); }

}  // namespace firstorder::parts
