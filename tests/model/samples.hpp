// Pictures and settings for the model's tests.
#pragma once

#include "cmodel/jpeg/encoder.hpp"
#include "harness/base/random.hpp"
#include "harness/media/patterns.hpp"
#include "tests/support/environment.hpp"

namespace pixlock::model {

// How many random cases to try: a hundred times more at night.
inline int cases(int by_day) { return nightly() ? 100 * by_day : by_day; }

inline QuantTable uniform_table(int step) {
  QuantTable table;
  table.fill(step);
  return table;
}

inline QuantTable random_table(Random& random) {
  const int style = random.between(0, 3);
  if (style == 0) return luma_table(random.between(1, 100));
  if (style == 1) return uniform_table(random.pick({1, 1, 2, 255, random.between(1, 255)}));
  QuantTable table;
  for (auto& step : table) step = random.between(1, style == 2 ? 8 : 255);
  return table;
}

// A hostile picture, aimed at these tables.
inline Picture random_picture(Random& random, const Format& format, const JpegSettings& settings) {
  PatternAim aim{};
  for (int k = 0; k < 64; ++k) {
    aim.luma[zigzag[k]] = settings.luma[k];
    aim.chroma[zigzag[k]] = settings.chroma[k];
  }
  const Pattern pattern = all_patterns()[random.next() % all_patterns().size()];
  const int frame = random.between(0, 7);
  return make_pattern(pattern, format, random.next(), frame, aim);
}

}  // namespace pixlock::model
