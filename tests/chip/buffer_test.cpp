#include <gtest/gtest.h>

#include <numeric>

#include "tests/chip/rig.hpp"

namespace pixlock::test {
namespace {

using model::Bytes;
using model::Kind;

const Bytes zero_qword(8);
// With steps of 1, noise of this size takes about 80 KB.
constexpr model::Format third_of_buffer{320, 96};

int end_of(const check::StoredFrame& frame) {
  return 8 * frame.address + static_cast<int>(model::stored_bytes(frame.block).size());
}

TEST(Buffer, GivesTheConfigurationBlockToAHostThatDoesNotPoll) {
  Rig rig;
  rig.restart();
  rig.host.write(0x26, 0x21);
  Bytes expected = model::stored_bytes({Kind::configuration, model::configuration_block()});
  expected.resize(expected.size() + 8);
  EXPECT_EQ(rig.read_buffer(0, expected.size()), expected);
  EXPECT_EQ(rig.host.read(0x26), 0x20);
  rig.board.finish();
}

TEST(Buffer, ShowsNoStaleStatusBehindALaterConfigurationBlock) {
  Rig rig;
  rig.write_buffer(87, Bytes(8 * 100, 0xFF));
  rig.restart();
  rig.host.write(0x26, 0x21);
  rig.board.wait(100 * microsecond);
  rig.host.write(0x26, 0x21);
  int polls = 0;
  while (rig.read_buffer(696, 8) == zero_qword) ASSERT_LT(++polls, 100);
  EXPECT_EQ(rig.read_buffer(2 * 696, 8), zero_qword);
  rig.board.finish();
}

TEST(Buffer, ReadsZeroAtTheStatusUntilTheFrameIsWhole) {
  Rig rig;
  rig.show(Pattern::noise, {64, 32});
  rig.capture_continuously();
  rig.camera->send_frame(rig.board.now());
  int polls = 0;
  while (rig.read_buffer(0, 8) == zero_qword) ASSERT_LT(++polls, 1000);
  EXPECT_GT(polls, 10);
  ASSERT_EQ(rig.stored.size(), 1U);
  rig.expect_in_buffer(rig.stored[0]);
  EXPECT_EQ(rig.host.read(0xCC, 8), zero_qword);
  rig.board.finish();
}

TEST(Buffer, ReadsFromEveryOffsetSplitAtEveryLength) {
  Rig rig;
  Bytes content(64);
  std::iota(content.begin(), content.end(), 1);
  rig.write_buffer(100, content);
  for (int offset = 0; offset < 16; ++offset) {
    for (int split = 1; split <= 17; ++split) {
      Bytes read = rig.read_buffer(800 + offset, split);
      EXPECT_EQ(rig.host.read(0xFF), 0x0C);  // the pointer survives other accesses
      const Bytes rest = rig.host.read(0xCC, 24 - split);
      read.insert(read.end(), rest.begin(), rest.end());
      ASSERT_EQ(read, Bytes(content.begin() + offset, content.begin() + offset + 24));
    }
  }
  rig.board.finish();
}

TEST(Buffer, StopsWhenFullWithEarlierFramesWhole) {
  Rig rig;
  rig.restart();
  rig.use_flat_tables(1);
  rig.show(Pattern::noise, third_of_buffer);
  rig.capture_continuously();
  rig.send_frames(5);
  EXPECT_EQ(rig.host.read(0x20), 0x40);
  EXPECT_EQ(rig.host.read(0x54), 0x80);
  ASSERT_LT(rig.stored.size(), 4U);
  rig.expect_in_buffer(rig.stored.at(0));
  EXPECT_EQ(rig.read_buffer(end_of(rig.stored.back()), 8), zero_qword);

  rig.restart();
  EXPECT_EQ(rig.host.read(0x20), 0);
  EXPECT_EQ(rig.read_buffer(0, 8), zero_qword);
  rig.show(Pattern::scene, {32, 16});
  rig.send_frames();
  EXPECT_EQ(rig.stored.back().address, 0);
  rig.board.finish();
}

TEST(Buffer, WrapsBelowTheAudioRingWithAReferenceAcrossTheEnd) {
  Rig rig;
  rig.host.write(0x55, 0x02);
  rig.restart(0x20);
  rig.use_flat_tables(1);
  rig.show(Pattern::noise, third_of_buffer);
  rig.capture_continuously();
  const int video_bytes = full_buffer_bytes - 4096;
  do {
    rig.send_frames();
  } while (2 * end_of(rig.stored.back()) - 8 * rig.stored.back().address < video_bytes);
  rig.host.write(0x20, 0x20 | 2 << 1 | 1);
  rig.send_frames(2);

  const check::StoredFrame& reference = rig.stored.end()[-2];
  EXPECT_EQ(reference.block.kind, Kind::reference);
  EXPECT_GT(end_of(reference), video_bytes);
  EXPECT_EQ(rig.stored.back().block.kind, Kind::difference);
  rig.expect_in_buffer(reference);
  EXPECT_EQ(rig.host.read(0x54), 0);
  rig.board.finish();
}

TEST(Buffer, FlagsAFrameLargerThanItself) {
  Rig rig;
  rig.restart(0x20);
  rig.host.write(0x55, 0x20);
  rig.show(Pattern::gradient, {640, 208});
  rig.capture_continuously();
  rig.send_frames();
  EXPECT_TRUE(rig.stored.empty());
  EXPECT_EQ(rig.read_buffer(0, 8), zero_qword);
  EXPECT_EQ(rig.host.read(0x2B), 0x11);
  EXPECT_EQ(rig.host.read(0x54), 0x80);
  rig.host.write(0x2B, 0x20);
  EXPECT_EQ(rig.host.read(0x2B), 0x21);
  rig.board.finish();
}

TEST(Buffer, StoresRawFramesInBypass) {
  Rig rig;
  rig.host.write(0x55, 0x20);
  rig.show(Pattern::noise, {48, 16});
  rig.capture_continuously();
  rig.send_frames(2);
  ASSERT_EQ(rig.kinds(), std::vector(2, Kind::raw));
  const model::Picture sent = seen_picture({}, make_pattern(Pattern::noise, {48, 16}, 1, 1));
  EXPECT_EQ(rig.stored[1].block.data, model::interleave(sent));
  rig.expect_in_buffer(rig.stored[1]);
  rig.board.finish();
}

TEST(Buffer, WrapsHostWritesAndReadsAtTheEndOfVideo) {
  for (const int ring_bytes : {0, 4096}) {
    Rig rig;
    rig.host.write(0x55, ring_bytes == 0 ? 0 : 2);
    Bytes content(16);
    std::iota(content.begin(), content.end(), 7);
    const int last = full_buffer_bytes - ring_bytes - 8;
    rig.write_buffer(last / 8, content);
    EXPECT_EQ(rig.read_buffer(last, 16), content);
    EXPECT_EQ(rig.read_buffer(0, 8), Bytes(content.begin() + 8, content.end()));
  }
}

TEST(Buffer, FlagsEachWrongRequest) {
  Rig rig;
  rig.host.read(0xCC);
  rig.host.write(0x56, 1);
  EXPECT_EQ(rig.host.read(0x54), 0x03);
  rig.host.write(0x54, 0x01);
  EXPECT_EQ(rig.host.read(0x54), 0x02);
  rig.host.write(0x54, 0x02);

  rig.host.write(0x55, 0x03);
  rig.request(0x7E00, 0x10);
  EXPECT_EQ(rig.host.read(0x53, 2), (Bytes{0x70, 0x04}));
  rig.request(0x7E00, 0x18);
  EXPECT_EQ(rig.host.read(0x54), 0x0C);
  rig.request(0x7DFF, 0x18);
  rig.request(0x7DFF, 0x10);
  EXPECT_EQ(rig.host.read(0x54), 0);
}

TEST(Buffer, OutlivesSleepOnlyWithPdRamHigh) {
  for (const bool retained : {true, false}) {
    Rig rig;
    rig.show(Pattern::scene, {32, 16});
    rig.capture_continuously();
    rig.send_frames();
    rig.board.power(false, retained);
    rig.board.wait(100 * microsecond);
    rig.board.power(true, true);
    rig.host.connect();
    EXPECT_EQ(rig.host.read(0xA1), 0);
    const Bytes expected = model::stored_bytes(rig.stored.at(0).block);
    EXPECT_EQ(rig.read_buffer(0, expected.size()) == expected, retained);
    rig.board.finish();
  }
}

}  // namespace
}  // namespace pixlock::test
