// Stage `balance`: moves the red and blue gains toward those that make the picture grey on
// average,
// but keeps them near what some real light would need. It blends the two calibrated
// matrices.
#include "cmodel/isp/arithmetic.hpp"
#include "cmodel/isp/stages.hpp"

namespace pixlock::model::isp {

namespace {

struct Gains {
  int red, blue;  // in 1024ths of green
};

// Positions run from 0 at the warm calibration to 256 at the cool one.
int position_between(int warm, int cool, int value) {
  return std::min(std::max(value - warm, 0) * 256 / std::max(cool - warm, 1), 256);
}

int position_of(Gains gains, const Settings& s) {
  return position_between(s.warm.red - s.warm.blue, s.cool.red - s.cool.blue,
                          gains.red - gains.blue);
}

int blend(int warm, int cool, int position) {
  return (warm * (256 - position) + cool * position) >> 8;
}

// Gains go with the reciprocal of the temperature. It is its own inverse.
int reciprocal(int kelvin) { return 16'000'000 / std::max(kelvin, 1000); }

Gains wanted_gains(Gains measured, const Settings& settings) {
  const auto& s = settings.balance;
  const auto& warm = settings.warm;
  const auto& cool = settings.cool;
  const bool by_hand = s.mode == manual;
  const int position = by_hand
                           ? position_between(-reciprocal(warm.kelvin), -reciprocal(cool.kelvin),
                                              -reciprocal(s.temperature))
                           : position_of(measured, settings);
  const auto near = [&](int gain, int of_light) {
    const int slack = by_hand ? 0 : of_light * s.tint / 64;
    gain = std::clamp(gain, of_light - slack, of_light + slack);
    return std::max(std::min(gain, s.most_gain), s.least_gain);
  };
  return {near(measured.red, blend(warm.red, cool.red, position)),
          near(measured.blue, blend(warm.blue, cool.blue, position))};
}

}  // namespace

Image balance(const Image& stats, const Settings& settings, bool trigger) {
  const auto& s = settings.balance;
  const Gains now{settings.balance_now.red_ratio, settings.balance_now.blue_ratio};
  const auto sum = [&](int colour) { return std::int64_t{stats.samples[word::white + colour]}; };
  const bool seen = std::min({sum(red), sum(green_r), sum(green_b), sum(blue)}) >= 16;
  const auto greying = [&](int gain, int colour, int green) {
    return int(clip(gain * sum(green) / std::max<std::int64_t>(sum(colour), 1), 14));
  };
  const Gains measured{greying(now.red, red, green_r), greying(now.blue, blue, green_b)};

  Gains wanted = seen || s.mode == manual ? wanted_gains(measured, settings) : now;
  if (s.mode == host) wanted = {settings.gain.red, settings.gain.blue};
  const bool settled =
      std::abs(wanted.red - now.red) + std::abs(wanted.blue - now.blue) <= s.dead_band;
  int share = 16;  // of the way to go
  if (s.mode == automatic) share = settled ? 0 : s.speed + 1;
  if (s.mode == triggered && !trigger) share = 0;
  const Gains next{up(now.red * (16 - share) + wanted.red * share, 4),
                   up(now.blue * (16 - share) + wanted.blue * share, 4)};

  // No gain is below 1, so that all colours clip together.
  const int least = s.mode == host ? 1024 : std::max(std::min({next.red, next.blue, 1024}), 1);
  const int position = position_of(next, settings);
  std::vector<int> words{wanted.red,
                         wanted.blue,
                         next.red,
                         next.blue,
                         settled,
                         reciprocal(blend(reciprocal(settings.warm.kelvin),
                                          reciprocal(settings.cool.kelvin), position))};
  for (const int gain : {next.red, settings.gain.green_r, settings.gain.green_b, next.blue}) {
    words.push_back(clip(1024 * gain / least, 14));
  }
  for (int i = 0; i < 9; ++i) {
    const auto of = [&](const char* first) { return find_field(first)[i].of(settings); };
    words.push_back(
        (s.mode == host ? of("matrix.rr") : blend(of("warm.rr"), of("cool.rr"), position)) &
        0xFFFF);
  }
  return {int(words.size()), 1, 1, 16, {words.begin(), words.end()}};
}

}  // namespace pixlock::model::isp
