// `pixlock compare` alone, which needs no RTL and so builds quickly: see scripts/compare.
#include "harness/cli/compare_options.hpp"

int main(int argc, char** argv) try {
  CLI::App app(pixlock::compare_summary, "scripts/compare");
  const std::function<bool()> matches = pixlock::add_compare_options(app);
  try {
    app.parse(argc, argv);
  } catch (const CLI::ParseError& error) {
    return app.exit(error) == 0 ? 0 : 2;
  }
  return matches() ? 0 : 1;
} catch (const std::exception& error) {
  std::fprintf(stderr, "pixlock: %s\n", error.what());
  return 2;
}
