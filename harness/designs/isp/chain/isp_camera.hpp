// pixlock_isp_chip as the camera on pixlock_chip's board. DOUT[15:8], LV_OUT, FV_OUT and PIXCLK_OUT
// drive the camera port, and the chip's sensor control master reaches the ISP's I2C slave.
#pragma once

#include "harness/designs/chip/board/board.hpp"
#include "harness/designs/isp/chip/isp_board.hpp"

namespace pixlock {

// How the ISP's pins look to the chip, at the ISP's reset values.
inline CameraSettings isp_camera_settings() { return {.embedded = false}; }

// From now on the ISP has a clock whenever the chip has, at the same rate.
inline void attach_isp(Board& board, std::shared_ptr<IspBoard> isp) {
  struct Edges final : EdgeSource {
    Edges(Board& its_board, std::shared_ptr<IspBoard> its_isp)
        : board(its_board), isp(std::move(its_isp)) {}

    bool start_frame(bool /*from_rest*/) override { return true; }
    bool more(std::vector<CameraEdge>& edges) override {
      const BusLevels wires = board.sensor_slave().wires();
      isp->drive({.sclk = wires.scl, .somi = wires.sda});
      isp->run_clocks();
      board.pull_sensor_sda(isp->pulls_sda());
      const check::PortPins& pins = isp->pins();
      edges.push_back({{.data = std::uint8_t(pins.word >> 8), .href = pins.lv, .vref = pins.fv}});
      return true;
    }

    Board& board;
    std::shared_ptr<IspBoard> isp;
  };
  board.attach(Camera(isp_camera_settings(), std::make_unique<Edges>(board, std::move(isp))))
      .run(board.now());
}

}  // namespace pixlock
