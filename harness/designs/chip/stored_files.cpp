#include "harness/designs/chip/stored_files.hpp"

namespace pixlock {

bool is_frame_file(const std::string& name) {
  return name == "video.y4m" || is_numbered_file(name, "frame", ".jpg");
}

void FrameFiles::add(const model::Rebuilt& rebuilt) {
  if (rebuilt.jpeg.empty() && !rebuilt.picture) return;
  const std::string name = numbered_file("frame", count_++, ".jpg");
  if (!rebuilt.jpeg.empty()) write_file(folder_.stage(name), rebuilt.jpeg);
  if (rebuilt.picture && video_) video_->write(*rebuilt.picture);
}

void FrameFiles::commit() {
  if (video_) video_->commit();
  video_.reset();  // with no picture, this removes the file that was begun
}

}  // namespace pixlock
