// Bar charts for a page.
#pragma once

#include <string>
#include <vector>

namespace pixlock {

struct Bar {
  std::string label;  // under it, where there is room
  double value;       // an infinite one reaches the top; one that is not a number has no bar
  std::string tooltip;
  const char* style = "whole";
};

// From zero. The texts are markup.
std::string bar_chart(const std::string& title, const std::vector<Bar>& bars);

}  // namespace pixlock
