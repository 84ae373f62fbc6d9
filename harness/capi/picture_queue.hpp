// What the camera of a firmware board shows: the generated scene until something is queued, then
// the queue, then its last picture for ever.
#pragma once

#include <deque>
#include <optional>
#include <string>

#include "harness/capi/hints.hpp"
#include "harness/media/input.hpp"

namespace pixlock {

class PictureQueue {
 public:
  PictureQueue(const model::Format& format, Hints& hints) : format_(format), hints_(hints) {}

  const model::Format& format() const { return format_; }
  void add(model::Picture picture);
  void add_file(const std::string& path);
  // Files are fitted anew, and go on from where they were. Other pictures are stretched.
  void resize(const model::Format& format);

  // The next picture, which stays the next until pop(). A file that turns out to be damaged leaves
  // the queue with an InputError.
  model::Picture front(const model::Format& format);
  void pop();

 private:
  struct Clip {
    std::optional<model::Picture> picture;  // the newest that was read
    std::optional<VideoInput> video;        // the rest
    std::string path;
    Size raw_size;  // the camera's, when the file was queued
    int pictures_read = 0;
  };

  VideoInput open(const Clip& clip);
  void refit(Clip& clip);
  bool advance();

  model::Format format_;
  Hints& hints_;
  std::optional<Clip> shown_;
  std::deque<Clip> waiting_;
  bool popped_ = true;  // the picture of `shown_`
  int scene_frame_ = 0;
};

}  // namespace pixlock
