// Seeded damage to sound files. scripts/fuzz does the same with libFuzzer, for longer.
#include <gtest/gtest.h>

#include <algorithm>

#include "harness/base/random.hpp"
#include "tests/fuzz/parsers.hpp"
#include "tests/support/environment.hpp"

namespace pixlock::test {
namespace {

// Headers come first and hold most of the structure, so they get half of the damage.
void damage(model::Bytes& bytes, Random& random) {
  const int size = std::ssize(bytes);
  const int offset = random.between(0, (random.percent(50) ? std::min(size, 100) : size) - 1);
  const auto at = bytes.begin() + offset;
  const int span = random.between(1, std::min(size - offset, random.pick({1, 8, 200})));
  switch (random.between(0, 5)) {
    case 0:
      *at ^= 1 << random.between(0, 7);
      break;
    case 1:
      std::fill_n(at, span, random.pick<std::uint8_t>({0, 0xFF, '\n', ',', ' ', '-', '0'}));
      break;
    case 2:
      bytes.insert(at, random.between(1, 20), random.pick<std::uint8_t>({'9', '1', 0xFF}));
      break;
    case 3: {
      const model::Bytes again(at, at + span);
      bytes.insert(at, again.begin(), again.end());
      break;
    }
    case 4:
      bytes.erase(at, at + span);
      break;
    default:
      bytes.resize(offset);
  }
}

class Damaged : public testing::TestWithParam<std::size_t> {};

TEST_P(Damaged, IsReadWellFormedOrRefusedWithAReason) {
  const Parser& parser = all_parsers()[GetParam()];
  const std::vector<model::Bytes> samples = parser.samples();
  for (const model::Bytes& sample : samples)
    ASSERT_TRUE(parser.feed(sample)) << "sample " << &sample - samples.data();

  const int seeds = nightly() ? 30'000 : 1'500;
  int accepted = 0;
  for (int seed = 0; seed < seeds; ++seed) {
    Random random(seed);
    model::Bytes bytes = samples[seed % samples.size()];
    for (int times = random.between(1, 3); times > 0 && !bytes.empty(); --times)
      damage(bytes, random);
    ASSERT_NO_THROW(accepted += parser.feed(bytes)) << "seed " << seed;
  }
  // Otherwise the damage is too light to matter, or too heavy to get past the first check.
  EXPECT_GT(accepted, 0);
  EXPECT_LT(accepted, seeds);
}

INSTANTIATE_TEST_SUITE_P(Parsers, Damaged, testing::Range<std::size_t>(0, all_parsers().size()),
                         [](const auto& test) {
                           return std::string(all_parsers()[test.param].name);
                         });

}  // namespace
}  // namespace pixlock::test
