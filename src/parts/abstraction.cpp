#include "parts/abstraction.h"

// Exported by every Pd, but declared in headers that not every installation has.
extern "C" {
EXTERN int obj_nsiginlets(const t_object* object);
EXTERN void canvas_resortinlets(t_glist* patch);
}

namespace firstorder::parts {
namespace {

struct Atoms {
  int count = 0;
  t_atom* first = nullptr;
};

Atoms atoms_of_abstraction() {
  Atoms atoms;
  canvas_getargs(&atoms.count, &atoms.first);
  return atoms;
}

}  // namespace

Tokens arguments_of_abstraction() {
  const Atoms atoms = atoms_of_abstraction();
  return pd::tokens_of(atoms.count, atoms.first);
}

const char* start_word_of_abstraction() {
  const Atoms atoms = atoms_of_abstraction();
  for (int index = atoms.count - 1; index >= 0; --index) {
    for (const char* word : {"prime", "await"}) {
      if (pd::spells(atom_getsymbolarg(index, atoms.count, atoms.first)->s_name, word)) {
        return word;
      }
    }
  }
  return nullptr;
}

Abstraction::Abstraction(t_object& part)
    : part_(&part), patch_(reinterpret_cast<t_object*>(canvas_getcurrent())) {}

void Abstraction::sort_inlets() const { canvas_resortinlets(reinterpret_cast<t_glist*>(patch_)); }

int Abstraction::signal_inlets() const { return obj_nsiginlets(patch_); }

t_float* Abstraction::stored_float(int signal_inlet) const {
  // For any other, Pd 0.55 would hand over a stand-in.
  return signal_inlet >= 0 && signal_inlet < signal_inlets()
             ? obj_findsignalscalar(patch_, signal_inlet)
             : nullptr;
}

// [clone] holds its copies itself, so unlike any other abstraction they have no box with a text.
bool Abstraction::is_cloned() const { return patch_->te_binbuf == nullptr; }

void Abstraction::complain(const std::string& name, const std::string& reason) const {
  pd_error(is_cloned() ? part_ : patch_, "%s: %s", name.c_str(), reason.c_str());
}

}  // namespace firstorder::parts
