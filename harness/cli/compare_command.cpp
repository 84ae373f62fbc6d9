#include "harness/cli/commands.hpp"
#include "harness/cli/compare_options.hpp"

namespace pixlock {

void add_compare_command(Commands& commands) {
  const auto matches = std::make_shared<std::function<bool()>>();
  *matches = add_compare_options(commands.add(
      "compare", compare_summary, [matches] { return (*matches)() ? exit_match : exit_mismatch; }));
}

}  // namespace pixlock
