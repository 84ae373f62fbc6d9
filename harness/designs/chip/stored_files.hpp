// The files that `run`, `encode` and `decode` make of stored blocks.
#pragma once

#include <optional>
#include <string>

#include "cmodel/buffer/rebuilder.hpp"
#include "harness/media/writers.hpp"
#include "harness/run/output_folder.hpp"

namespace pixlock {

// frame-0000.jpg, ... and video.y4m
bool is_frame_file(const std::string& name);

class FrameFiles {
 public:
  FrameFiles(const OutputFolder& folder, const VideoInfo& info)
      : folder_(folder), video_(std::in_place, folder.stage("video.y4m"), info) {}

  void add(const model::Rebuilt& rebuilt);
  void commit();
  int count() const { return count_; }

 private:
  const OutputFolder& folder_;
  std::optional<Y4mWriter> video_;
  int count_ = 0;
};

}  // namespace pixlock
