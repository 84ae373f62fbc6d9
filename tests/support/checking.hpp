// Scoreboards and coverage, as a test sees them.
#pragma once

#include <gtest/gtest.h>

#include <functional>
#include <string>

#include "harness/diagnosis/screen.hpp"
#include "scoreboards/core/coverage.hpp"

namespace pixlock::test {

// Shows the whole mismatch screen when `body` meets one.
inline void expect_no_mismatch(const std::function<void()>& body) {
  try {
    body();
  } catch (const check::MismatchError& error) {
    ADD_FAILURE() << mismatch_screen(error.mismatch());
  }
}

// The mismatch that `body` must meet.
inline check::Mismatch mismatch_of(const std::function<void()>& body) {
  try {
    body();
  } catch (const check::MismatchError& error) {
    return error.mismatch();
  }
  ADD_FAILURE() << "the scoreboard let it pass";
  return {};
}

// The bins with this prefix that were not hit since the counts were last taken.
inline std::string holes(const std::string& prefix) {
  std::string missed;
  int bins = 0;
  for (const auto& [bin, hits] : check::CoverGroup::take_all()) {
    if (!bin.starts_with(prefix)) continue;
    ++bins;
    if (hits == 0) missed += bin + "\n";
  }
  EXPECT_GT(bins, 0) << prefix;
  return missed;
}

}  // namespace pixlock::test
