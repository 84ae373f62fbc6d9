#include "harness/media/scene.hpp"

#include <algorithm>

#include "cmodel/colour.hpp"
#include "harness/base/random.hpp"

namespace pixlock {
namespace {

// Paints in the coordinates of a 640x480 stage, stretched to the picture.
class Stage {
 public:
  static constexpr int width = 640;
  static constexpr int height = 480;

  explicit Stage(model::Picture& picture) : picture_(picture) {}

  void box(int left, int top, int across, int down, model::Colour colour) {
    for (std::size_t i = 0; i < picture_.planes.size(); ++i) {
      model::Plane& plane = picture_.planes[i];
      const auto column = [&](int x) { return std::clamp(x, 0, width) * plane.width / width; };
      const auto row = [&](int y) { return std::clamp(y, 0, height) * plane.height / height; };
      for (int y = row(top); y < row(top + down); ++y) {
        std::uint8_t* line = &plane.at(0, y);
        std::fill(line + column(left), line + column(left + across), colour[i]);
      }
    }
  }

  void disc(int x, int y, int radius, model::Colour colour) {
    int half = 0;
    for (int dy = radius; dy >= 0; --dy) {
      while (half * half + dy * dy < radius * radius) ++half;
      box(x - half, y - dy, 2 * half, 1, colour);
      box(x - half, y + dy, 2 * half, 1, colour);
    }
  }

 private:
  model::Picture& picture_;
};

constexpr int kerb = 340;

void paint_sky(Stage& stage, Random& random) {
  for (int y = 0; y < kerb; ++y)
    stage.box(0, y, Stage::width, 1, model::to_ycbcr(70 + y / 3, 130 + y / 4, 225));
  stage.disc(random.between(60, 580), 52, 30, model::to_ycbcr(255, 236, 150));
}

void paint_houses(Stage& stage, Random& random) {
  for (int left = -10; left < Stage::width;) {
    const int across = 26 * random.between(3, 5) + 10;
    const int top = kerb - 34 * random.between(3, 7) - 12;
    const int red = random.between(130, 220);
    const int green = random.between(90, 170);
    stage.box(left, top, across, kerb - top, model::to_ycbcr(red, green, random.between(70, 140)));
    stage.box(left - 2, top - 6, across + 4, 6, model::to_ycbcr(70, 60, 60));
    for (int y = top + 12; y + 30 < kerb; y += 34) {
      for (int x = left + 10; x + 20 < left + across; x += 26) {
        stage.box(x - 1, y - 1, 18, 24, model::to_ycbcr(235, 235, 225));
        stage.box(
            x + 1, y + 1, 14, 20,
            random.percent(25) ? model::to_ycbcr(250, 215, 110) : model::to_ycbcr(40, 55, 80));
      }
    }
    left += across + random.between(4, 22);
  }
}

void paint_road(Stage& stage) {
  stage.box(0, kerb, Stage::width, 24, model::to_ycbcr(170, 165, 155));
  stage.box(0, kerb + 24, Stage::width, Stage::height, model::to_ycbcr(75, 75, 82));
  for (int x = 10; x < Stage::width; x += 90)
    stage.box(x, 444, 50, 6, model::to_ycbcr(235, 235, 220));
}

void paint_van(Stage& stage, int frame) {
  const int x = (230 + 14 * (frame % 800)) % 800 - 160;
  stage.box(x, 352, 110, 60, model::to_ycbcr(205, 40, 35));
  stage.box(x + 110, 366, 40, 46, model::to_ycbcr(205, 40, 35));
  stage.box(x + 118, 371, 27, 17, model::to_ycbcr(190, 225, 245));
  stage.box(x + 10, 376, 90, 6, model::to_ycbcr(250, 250, 250));
  for (const int wheel : {x + 28, x + 122}) {
    stage.disc(wheel, 413, 14, model::to_ycbcr(20, 20, 20));
    stage.disc(wheel, 413, 6, model::to_ycbcr(190, 190, 190));
  }
}

void paint_ball(Stage& stage, int frame) {
  const int flight = frame % 16;
  const int x = 660 - (100 + 9 * (frame % 680)) % 680;
  stage.disc(x, kerb - 2 * flight * (16 - flight), 15, model::to_ycbcr(40, 190, 90));
}

// The grain of the walls stays from frame to frame; the sensor's noise does not.
void add_grain_and_noise(model::Plane& luma, Random grain, Random noise) {
  for (std::uint8_t& sample : luma.samples) {
    sample = std::clamp(sample + grain.between(-3, 3) + noise.between(-1, 1), 0, 255);
  }
}

}  // namespace

void paint_scene(model::Picture& picture, std::uint64_t seed, int frame) {
  Stage stage(picture);
  Random layout(seed);
  paint_sky(stage, layout);
  paint_houses(stage, layout);
  paint_road(stage);
  paint_ball(stage, frame);
  paint_van(stage, frame);
  add_grain_and_noise(picture.planes[0], layout, Random(seed, std::uint64_t(frame) + 1));
}

}  // namespace pixlock
