// Proves a system through the library, then checks the witness once more.
#include <haltcert/haltcert.hpp>
#include <iostream>

int main(int argc, char** argv) {
  if (argc != 2) {
    std::cerr << "usage: prove-and-check SYSTEM\n";
    return 2;
  }
  try {
    const haltcert::System system = haltcert::read_system(argv[1]);
    const haltcert::Proof proof = haltcert::prove(system);
    if (proof.verdict == haltcert::Verdict::Maybe) {
      std::cout << "MAYBE\n" << proof.reason << "\n";
      return 3;
    }
    std::cout << (proof.verdict == haltcert::Verdict::Yes ? "YES\n" : "NO\n") << proof.explanation;

    // `prove` has had this witness checked. One that comes from elsewhere is checked like this.
    const haltcert::Check check = haltcert::check(system, proof.witness);
    std::cout << check.report;
    return check.validity == haltcert::Validity::Valid ? 0 : 1;
  } catch (const haltcert::Error& error) {
    std::cerr << error.what() << "\n";
    return 2;
  }
}
