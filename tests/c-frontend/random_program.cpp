#include "tests/c-frontend/random_program.hpp"

#include <random>
#include <vector>

namespace haltcert::testing {
namespace {

using Words = std::vector<std::string>;

// Each capital letter of a pattern is replaced, from left to right, so a seed means the same
// under every compiler:
//   E expression   V variable   T type        N constant     K small positive constant
//   O operator     S statement  B loop body   I the number of the pattern, for labels and counters
const Words types = {"int",   "unsigned",  "char", "unsigned char",      "short", "unsigned short",
                     "_Bool", "long long", "wide", "unsigned long long", "uwide", "enum colour"};
const Words constants = {
    "0",       "1",     "2",      "3",      "7",           "(-1)",        "(-5)",  "100",
    "255",     "'a'",   "(-128)", "65535u", "4294967295u", "2147483648u", "green", "sizeof(short)",
    "1000ull", "(-3ll)"};
const Words operators = {"+", "-", "+", "-", "<", "<=", ">", ">=", "==", "!=", "&&", "||"};
const Words expressions = {"(E O E)",
                           "(E O E)",
                           "(E O E)",
                           "(E O E)",
                           "(T)E",
                           "(T)E",
                           "(E ? E : E)",
                           "(E / K)",
                           "(E % K)",
                           "(E / -K)",
                           "(E / (V | 1))",
                           "(E % (V | 4))",
                           "(E & N)",
                           "(N | E)",
                           "(E ^ N)",
                           "(E >> K)",
                           "(~E)",
                           "(!E)",
                           "(- E)",
                           "((char)E * (short)E)",
                           "(E * 3u)",
                           "mix(E, E)",
                           "minus(E, E)",
                           "cells[E & 3]",
                           "((unsigned)E << K)",
                           "(E >> (V & 7))",
                           "(1u << (E & 15))",
                           "((E < E) ^ (E > E))",
                           "*at"};
const Words simple_statements = {"V = E;",
                                 "V = E;",
                                 "V += E;",
                                 "V -= E;",
                                 "V *= Ku;",
                                 "V /= K;",
                                 "V %= K;",
                                 "V >>= K;",
                                 "V &= N;",
                                 "V ^= N;",
                                 "V++;",
                                 "--V;",
                                 "cells[E & 3] = E;",
                                 "cells[V & 3] += K;",
                                 "*at = E;",
                                 "at = cells + (E & 3);",
                                 "bump(&g0, E);",
                                 "V = count();",
                                 "V = side++ + E;",
                                 "V = (side = E, side - 1);",
                                 "E && V++;",
                                 "E || (V = E);",
                                 "V = E ? side-- : ++side;",
                                 "V = E && (side += 2);",
                                 "{ T local = E; V = local; }"};
const Words compound_statements = {
    "if (E) S",
    "if (E) { S } else { S }",
    "if (side++ % 3 && E || !(V -= 1)) { S S }",
    "for (int iI = 0; iI < 3; iI++) { B }",
    "{ int iI = K; for (; iI-- > 5;) { B } }",
    "{ int iI = 0; for (;; ++iI) { if (iI > 1) break; B } }",
    "{ unsigned char iI = 254; while (++iI != 2) { B } }",
    "{ int iI = 0; do { B } while (++iI < 2 && E); }",
    "switch (E % 4) { case 0: S case -1: S break; default: S case 2 ... 3: S }",
    "switch ((char)E & 1) { case 1: S }",
    "{ if (E) goto skipI; S skipI: S }",
    "{ int iI = 0; againI: S if (iI++ < 1) goto againI; }"};

const char* const helpers = R"(
#define minus(a, b) a - b
int side;
short cells[4] = {3, -4};
short *at = cells + 1;
int mix(short a, unsigned char b) { if (a > b) return a - b; return a % 5 + b; }
void bump(int *target, char amount) { *target = *target / 2 + amount; }
unsigned count(void) { static unsigned calls = 2; return calls--; }
)";

class Generator {
 public:
  explicit Generator(unsigned seed) : random_(seed) {}

  std::string program() {
    std::string text =
        "typedef LONG wide; typedef unsigned LONG uwide; enum colour { red, green = 5 };";
    std::string printing;
    for (std::size_t i = 0; i < observed_variables; ++i) {
      const std::string name = "g" + std::to_string(i);
      text += " " + types[i] + " " + name + " = " + pick({"0", "3", "-2", "100"}) + ";";
      printing +=
          "__builtin_printf(" + name + " < 0 ? \"%lld \" : \"%llu \", (long long)" + name + ");";
    }
    text += "\nvoid observe(void) {\n;\n#ifdef NATIVE\n" + printing +
            " __builtin_printf(\"\\n\"); extern int fflush(void *); fflush(0);\n#endif\n}" +
            helpers + "int main(void) {\n";
    for (int i = 0; i < 25; ++i) text += statement(2) + "\nobserve();\n";
    return text + "return 0;\n}\n";
  }

 private:
  std::size_t below(std::size_t bound) { return random_() % bound; }
  std::string pick(const Words& words) { return words[below(words.size())]; }

  std::string expression(int depth) {
    if (depth <= 0 || below(5) == 0) return below(3) == 0 ? pick(constants) : expand("V", 0);
    const std::string pattern = pick(expressions);
    return "(" + expand(pattern, depth - 1) + ")";
  }

  std::string statement(int depth) {
    if (depth <= 0 || below(2) == 0) return expand(pick(simple_statements), 2);
    return expand(pick(compound_statements), depth);
  }

  std::string expand(const std::string& pattern, int depth) {
    const std::string number = std::to_string(patterns_++);
    std::string text;
    for (const char letter : pattern) {
      // clang-format off
      switch (letter) {
        case 'E': text += expression(depth); break;
        case 'V': text += "g" + std::to_string(below(observed_variables)); break;
        case 'T': text += pick(types); break;
        case 'N': text += pick(constants); break;
        case 'K': text += std::to_string(1 + below(7)); break;
        case 'O': text += pick(operators); break;
        case 'S': text += statement(depth - 1); break;
        case 'B': text += expand(pick({"S", "if (E) break; S", "if (E) continue; S"}), depth) + " observe();"; break;
        case 'I': text += number; break;
        default: text += letter;
      }
      // clang-format on
    }
    return text;
  }

  std::mt19937 random_;
  std::size_t patterns_ = 0;
};

}  // namespace

std::string random_program(unsigned seed) {
  return Generator(seed).program();
}

}  // namespace haltcert::testing
