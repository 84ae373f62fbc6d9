// Where the board's hints to the author of the firmware go. docs/reference/firmware.md lists them.
#pragma once

#include <functional>
#include <set>
#include <string>
#include <utility>

namespace pixlock {

class Hints {
 public:
  // Gets whole lines. Without one, nothing is said.
  using Printer = std::function<void(const std::string&)>;
  void print_with(Printer printer) { printer_ = std::move(printer); }

  // Each is said once in the life of a board.
  void say(const std::string& hint) {
    if (printer_ && said_.insert(hint).second) printer_("pixlock: hint: " + hint + "\n");
  }

 private:
  Printer printer_;
  std::set<std::string> said_;
};

}  // namespace pixlock
