#include "scoreboards/core/mismatch.hpp"

namespace pixlock::check {

const char* fault_name(Fault fault) {
  constexpr std::array names{"wrong", "unexpected", "missing", "unstable", "hang", "unchecked"};
  return names[static_cast<std::size_t>(fault)];
}

std::string at_cycle(const Mismatch& mismatch) {
  return mismatch.clocked ? " at cycle " + std::to_string(mismatch.cycle) : "";
}

MismatchError::MismatchError(Mismatch found)
    : mismatch_(std::move(found)),
      summary_(mismatch_.stage + ": " + fault_name(mismatch_.fault) + at_cycle(mismatch_) +
               (mismatch_.place.item.empty() ? "" : ", ") + mismatch_.place.item + ": expected " +
               mismatch_.expected + ", got " + mismatch_.actual) {}

std::string hex(std::uint64_t value, int digits) {
  std::string text;
  for (; value != 0 || digits > 0; value >>= 4, --digits) {
    text.insert(text.begin(), "0123456789ABCDEF"[value & 15]);
  }
  return "0x" + text;
}

}  // namespace pixlock::check
