// The calls of isp.h.
#include "harness/capi/pixlock/isp.h"
#include "harness/capi/session.hpp"
#include "harness/designs/isp/chain/isp_camera.hpp"

namespace pixlock {
namespace {

// Cut to the sensor's shape, about the centre, and enlarged if need be.
Scene covering(const Scene& scene, Size size) {
  const double step =
      std::min(double(scene.width) / size.width, double(scene.height) / size.height);
  Scene covered{size.width, size.height};
  for (int y = 0; y < size.height; ++y) {
    for (int x = 0; x < size.width; ++x) {
      const int u = scene.width / 2.0 + (x + 0.5 - size.width / 2.0) * step;
      const int v = scene.height / 2.0 + (y + 0.5 - size.height / 2.0) * step;
      const auto pixel = scene.rgb.begin() + 3 * (v * scene.width + u);
      covered.rgb.insert(covered.rgb.end(), pixel, pixel + 3);
    }
  }
  return covered;
}

// The smallest that still covers the sensor, so that covering() drops no pixels in between.
IspInput open_scene(const char* path, Size size) {
  const std::vector<std::string> inputs =
      path != nullptr ? std::vector<std::string>{path} : std::vector<std::string>{};
  IspInput first(inputs, {.size = size});
  if (first.raw()) throw InputError(inputs[0] + ": the sensor needs a scene, and this is a raw");
  const Size fitted = first.size();
  const double more =
      std::max(double(size.width) / fitted.width, double(size.height) / fitted.height);
  const Size needed{int(fitted.width * more) + 2, int(fitted.height * more) + 2};
  return fitted == size ? std::move(first) : IspInput(inputs, {.largest = needed});
}

class FirmwareSensor {
 public:
  FirmwareSensor(const char* path, Size size, std::uint64_t seed)
      : size_(size), input_(open_scene(path, size)), sensor_({.lens = 0}, 0, true, seed) {}

  // The last scene stays.
  SensorFrame next(const SensorControls& controls) {
    if (const std::optional<Scene> scene = input_.next_scene())
      sensor_.show(covering(*scene, size_));
    return {number_++, std::make_shared<const model::isp::RawStream>(
                           model::isp::stream_of(sensor_.expose(controls)))};
  }

 private:
  Size size_;
  IspInput input_;
  ImageSensor sensor_;
  int number_ = 0;
};

}  // namespace
}  // namespace pixlock

pixlock_status pixlock_isp_camera(pixlock_board* board, const char* scene, int width, int height) {
  using namespace pixlock;
  return guarded(board, [&] {
    board->require_no_callback();
    require_between("the sensor's width", width, model::isp::least_side, model::isp::max_width);
    require_between("the sensor's height", height, model::isp::least_side, model::isp::max_height);
    if ((width | height) % 2 != 0) throw InputError("the sensor's width and height must be even");
    const std::uint64_t seed = board->settings.seed;
    const auto sensor = std::make_shared<FirmwareSensor>(scene, Size{width, height}, seed);
    board->world.give_camera_port_away(0x90);
    attach_isp(board->world.board(), std::make_shared<IspBoard>(IspBoardSettings{
                                         .rtl = {pixlock_model_isp_chip, seed},
                                         .next_frame = [sensor](const SensorControls& controls) {
                                           return sensor->next(controls);
                                         }}));
  });
}
