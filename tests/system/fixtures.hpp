// Inputs and checks that the end-to-end tests share.
#pragma once

#include <string>

namespace haltcert::testing {

inline std::string counting_by(int step) {
  return "(format LCTRS)\n(theory Ints)\n(fun f (-> Int Int))\n(entrypoint f)\n(rule (f x) (f (+ "
         "x " +
         std::to_string(step) + ")) :guard (> x 0))\n";
}

inline std::string stopping() {
  return counting_by(-1);
}

inline std::string endless() {
  return counting_by(1);
}

constexpr const char* stopping_only_in_ilp32 =
    "int main(void) {\n  while (sizeof(long) != 4) {}\n  return 0;\n}\n";

inline bool has(const std::string& text, const std::string& part) {
  return text.find(part) != std::string::npos;
}

}  // namespace haltcert::testing
