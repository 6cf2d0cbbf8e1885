#include "pd/boundary.h"

#include <string_view>

namespace firstorder::pd {

Tokens tokens_of(int argc, const t_atom* argv) {
  Tokens tokens;
  for (const t_atom* atom = argv; atom != argv + argc; ++atom) {
    if (atom->a_type == A_FLOAT) {
      tokens.emplace_back(static_cast<double>(atom->a_w.w_float));
    } else {
      tokens.emplace_back(atom->a_type == A_SYMBOL ? atom->a_w.w_symbol->s_name : "(pointer)");
    }
  }
  return tokens;
}

bool is_list(const t_symbol* selector) {
  const std::string_view kind = selector == nullptr ? "list" : selector->s_name;
  return kind == "list" || kind == "symbol" || kind == "float";
}

Tokens message_of(const t_symbol* selector, int argc, const t_atom* argv) {
  Tokens message = tokens_of(argc, argv);
  if (!is_list(selector)) {
    message.emplace(message.begin(), selector->s_name);
  } else if (message.empty()) {
    message.emplace_back("bang");  // As everywhere in Pd.
  }
  return message;
}

}  // namespace firstorder::pd
