// Which frames stage `window` takes: register SI_CFG_2 (data sheet 4.3 and 9.1.1).
#pragma once

#include <cstdint>
#include "cmodel/registers.hpp"

namespace pixlock::model {

class Capture {
 public:
  static constexpr std::uint8_t address = reg::si_cfg_2;
  static constexpr std::uint8_t limited_bit = 0x80, continuous_bit = 0x40, error_bit = 0x10;

  std::uint8_t read() const;
  void write(std::uint8_t data);

  bool enabled() const { return limited_ || continuous_; }
  bool error() const { return error_; }

  // A frame starts: is it wanted? `frame_count` is FRAME_NUM.
  bool offer(int frame_count);
  // The rest of the chip has room for the frame just offered. One that is passed over is not
  // counted.
  void admit();
  // The admitted frame is whole. Returns whether that ends a limited capture.
  bool complete(int frame_count);
  // The admitted frame ended early.
  void cut();

 private:
  void end_limited();

  bool limited_ = false;
  bool continuous_ = false;
  bool spare_bit_ = false;
  bool error_ = false;
  int frame_skip_ = 0;
  int to_skip_ = 0;
  int taken_ = 0;
};

}  // namespace pixlock::model
