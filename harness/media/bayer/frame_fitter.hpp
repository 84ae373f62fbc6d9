// Internal: makes a mosaic or a scene small enough, a row at a time, so that it is never held.
#pragma once

#include <span>
#include <string>
#include <vector>

#include "harness/media/bayer/frame_reader.hpp"

namespace pixlock {

// What a file that states its own size must fit inside.
Size fit_bounds(const IspInputOptions& options);

// Refuses a side that is too short.
void check_isp_sides(const std::string& name, Size size);

class FrameFitter {
 public:
  // Bins and crops. The frame's RawInfo is `raw` and says how.
  static FrameFitter for_mosaic(const std::string& name, Size size, Size bounds, RawInfo raw);
  // Scales down, keeping the shape.
  static FrameFitter for_scene(const std::string& name, Size size, Size bounds);

  void add_row(int y, std::span<const float> row);
  IspFrame finish();

 private:
  // Whole weights keep the sums of whole samples exact, and so the same on every machine.
  struct Tap {
    int source;
    int output;
    int weight;
  };
  struct Axis {
    int outputs;
    int total_weight;       // of each output
    std::vector<Tap> taps;  // in the order of their sources
  };

  static Axis binned_axis(int sources, int first, int bin, int outputs);
  static Axis scaled_axis(int sources, int scaled, int outputs);
  FrameFitter(Axis across, Axis down, const std::optional<RawInfo>& raw, const std::string& how);

  Axis across_;
  Axis down_;
  int channels_;
  IspFrame frame_;
  std::vector<double> row_sums_;
  std::vector<double> sums_;
};

}  // namespace pixlock
