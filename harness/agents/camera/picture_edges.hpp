// Turns pictures into what a camera's pins show. Internal.
#pragma once

#include <array>
#include <cstdint>
#include <utility>
#include <vector>

#include "cmodel/sensor/bt656.hpp"
#include "harness/agents/camera/camera.hpp"
#include "harness/base/random.hpp"

namespace pixlock {

// The sample as it leaves the camera.
std::uint8_t sent_sample(const CameraSettings& camera, int component, std::uint8_t sample);

// Each line is its blanking, then its bytes, so that a frame ends on its last byte.
class PictureEdges : public EdgeSource {
 public:
  // Edges before a frame that starts from rest. The data sheet asks for three (4.4); the rest let a
  // chip whose registers have only just been written settle.
  static constexpr int waking_edges = 16;
  static constexpr int longest_pause = 4;
  static constexpr int stopped_periods = 3000;

  PictureEdges(const CameraSettings& settings, Camera::NextPicture next_picture,
               std::uint64_t seed);

  bool start_frame(bool from_rest) override;
  bool more(std::vector<CameraEdge>& edges) override;

  // The line that more() gives next. Those of vertical blanking are negative.
  int next_line() const { return line_; }
  // Replaces this frame's picture with another of the same format.
  void show(model::Picture picture) { picture_ = std::move(picture); }
  // Counts a frame that is not sent, so that fields keep their turns.
  void skip_frame() { ++frame_; }

 private:
  void line();
  void embedded_lead(int blank);
  void discrete_lead(int blank);
  void line_bytes();
  void fill_row();
  void break_off();

  void code(model::TimingCode timing);
  void blanking(int clocks, bool vref);
  void emit(std::uint8_t data, bool href, bool vref);
  std::uint8_t noise();

  int bytes_per_pixel() const { return settings_.luma_only ? 1 : 2; }
  int bytes_per_line() const;
  bool vref_in_line() const;
  bool counts_clocks() const;
  bool upset_here(Upset upset) const;

  CameraSettings settings_;
  Camera::NextPicture next_picture_;
  Random random_;
  std::array<std::array<std::uint8_t, 256>, 2> sent_{};  // sent_sample() of luma, and of chroma

  model::Picture picture_;
  int frame_ = -1;
  int first_line_ = 0;  // Lines of vertical blanking are negative.
  int line_ = 0;
  int end_line_ = 0;
  bool waking_ = false;
  bool after_short_line_ = false;
  std::uint32_t paused_ = 0;
  model::Bytes row_;
  std::vector<CameraEdge>* edges_ = nullptr;
};

}  // namespace pixlock
