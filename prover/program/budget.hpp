#pragma once

#include <ctime>
#include <limits>

namespace haltcert {

// Processor time for work that can stop early with a weaker result.
class Budget {
 public:
  Budget() = default;  // Never spent.
  explicit Budget(double seconds) : end_(now() + seconds) {}
  [[nodiscard]] bool spent() const { return end_ != never && now() > end_; }

 private:
  static constexpr double never = std::numeric_limits<double>::infinity();
  static double now() { return static_cast<double>(std::clock()) / CLOCKS_PER_SEC; }
  double end_ = never;
};

}  // namespace haltcert
