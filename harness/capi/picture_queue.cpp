#include "harness/capi/picture_queue.hpp"

#include <utility>

#include "harness/base/error.hpp"
#include "harness/media/resampler.hpp"

namespace pixlock {
namespace {

// As a sensor gives the same view at another resolution.
model::Picture stretched(const model::Picture& picture, const model::Format& format) {
  if (picture.format == format) return picture;
  const auto axis = [](int from, int to) { return ResampleAxis{from, to, to, from}; };
  model::Picture result = model::blank_picture(format);
  for (std::size_t i = 0; i < result.planes.size(); ++i) {
    const model::Plane& from = picture.planes[i];
    model::Plane& to = result.planes[i];
    Resampler resampler(axis(from.width, to.width), axis(from.height, to.height));
    for (int y = 0; y < from.height; ++y) resampler.add_row(y, &from.at(0, y));
    to = resampler.finish();
  }
  return result;
}

}  // namespace

void PictureQueue::add(model::Picture picture) { waiting_.push_back({std::move(picture)}); }

void PictureQueue::add_file(const std::string& path) {
  Clip clip{.path = path, .raw_size = {format_.width, format_.height}};
  clip.video = open(clip);
  waiting_.push_back(std::move(clip));
}

VideoInput PictureQueue::open(const Clip& clip) {
  InputOptions options{.limits = FitLimits::exactly(format_)};
  options.size = clip.raw_size;
  options.note = [&hints = hints_, name = clip.path.size()](const std::string& note) {
    const auto says = [&](const char* word) { return note.find(word, name) != std::string::npos; };
    // Padding and a guessed layout are worth a hint. Scaling is not.
    if (says("padded")) {
      hints.say(note +
                ". Its edges are repeated to fill the camera's frame: show a picture of the "
                "camera's shape, and at least its size.");
    } else if (says("by its content") || says("by their width") || says("no layout fits better")) {
      hints.say(note + ". To state the layout, make it the file's extension, as in .uyvy.");
    }
  };
  return VideoInput({clip.path}, options);
}

void PictureQueue::resize(const model::Format& format) {
  if (std::exchange(format_, format) == format) return;
  if (shown_) refit(*shown_);
  for (Clip& clip : waiting_) refit(clip);
}

void PictureQueue::refit(Clip& clip) {
  if (!clip.video || !clip.video->repeatable()) return;
  try {
    VideoInput video = open(clip);
    std::optional<model::Picture> picture;
    for (int i = 0; i < clip.pictures_read; ++i) picture = video.next();
    if (picture) clip.picture = std::move(picture);
    clip.video = std::move(video);
  } catch (const InputError&) {
    return;  // The file has gone since. What was opened then can still be stretched.
  }
}

// Returns whether there was another picture for `shown_`.
bool PictureQueue::advance() {
  const auto read = [](Clip& clip) {
    std::optional<VideoInput> video = std::exchange(clip.video, {});  // lost if it throws
    std::optional<model::Picture> picture = video ? video->next() : std::nullopt;
    clip.video = std::move(video);
    if (!picture) return false;
    clip.picture = std::move(picture);
    ++clip.pictures_read;
    return true;
  };
  if (shown_ && read(*shown_)) return true;
  if (waiting_.empty()) return false;
  Clip clip = std::move(waiting_.front());
  waiting_.pop_front();
  read(clip);
  shown_ = std::move(clip);
  return true;
}

model::Picture PictureQueue::front(const model::Format& format) {
  if (popped_) popped_ = !advance();
  if (shown_ && shown_->picture) return stretched(*shown_->picture, format);
  return make_pattern(Pattern::scene, format, 1, scene_frame_);
}

void PictureQueue::pop() {
  popped_ = true;
  ++scene_frame_;
}

}  // namespace pixlock
