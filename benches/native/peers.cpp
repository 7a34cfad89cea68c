// The peers in C and C++. Each export runs `calls` operations in a field or ring of size m, chained
// for latency or independent for throughput.

#include <NTL/GF2E.h>
#include <NTL/GF2X.h>
#include <cryptopp/gf2n.h>
#include <gf2x.h>
#include <openssl/bn.h>

#include <map>
#include <random>
#include <vector>

namespace {

const size_t OPERANDS = 16;

// The exponents of each modulus, ending in -1 as OpenSSL wants.
const std::map<size_t, std::vector<int>> MODULI = {
    {162, {162, 27, 0, -1}},       {163, {163, 7, 6, 3, 0, -1}},  {191, {191, 9, 0, -1}},
    {233, {233, 74, 0, -1}},       {283, {283, 12, 7, 5, 0, -1}}, {409, {409, 87, 0, -1}},
    {571, {571, 10, 5, 2, 0, -1}},
};

// Random operands, made once for each size so that no run times their making.
template <class T, class Set> std::vector<T> &operands(size_t m, T (*blank)(), Set set) {
  static std::map<size_t, std::vector<T>> known;
  std::vector<T> &found = known[m];
  while (found.size() < OPERANDS) {
    std::mt19937 random(found.size());
    found.push_back(blank());
    for (size_t bit = 0; bit < m; bit++)
      if (random() & 1) set(found.back(), bit);
  }
  return found;
}

using CryptoPP::PolynomialMod2;

std::vector<PolynomialMod2> &cryptopp_operands(size_t m) {
  return operands(m, +[] { return PolynomialMod2(); }, [](PolynomialMod2 &x, size_t bit) { x.SetBit(bit); });
}

const CryptoPP::GF2NP &cryptopp_field(size_t m) {
  static const CryptoPP::GF2NT233 trinomial(233, 74, 0);
  static const CryptoPP::GF2NPP pentanomial(163, 7, 6, 3, 0);
  return m == 233 ? static_cast<const CryptoPP::GF2NP &>(trinomial) : pentanomial;
}

} // namespace

extern "C" {

void openssl(size_t m, size_t calls, bool chained) {
  auto &x = operands(m, BN_new, BN_set_bit);
  static BN_CTX *context = BN_CTX_new();
  static BIGNUM *c = BN_new();
  const int *modulus = MODULI.at(m).data();
  BN_copy(c, x[0]);
  for (size_t k = 0; k < calls; k++)
    BN_GF2m_mod_mul_arr(c, chained ? c : x[(k + 1) % OPERANDS], x[k % OPERANDS], modulus, context);
}

// Each result lives in the field object, and is passed on with no copy.
void cryptopp(size_t m, size_t calls, bool chained) {
  auto &x = cryptopp_operands(m);
  const CryptoPP::GF2NP &field = cryptopp_field(m);
  const PolynomialMod2 *c = &x[0];
  for (size_t k = 0; k < calls; k++)
    c = &field.Multiply(chained ? *c : x[(k + 1) % OPERANDS], x[k % OPERANDS]);
}

void cryptopp_invert(size_t m, size_t calls, bool chained) {
  auto &x = cryptopp_operands(m);
  const CryptoPP::GF2NP &field = cryptopp_field(m);
  PolynomialMod2 c = x[0];
  for (size_t k = 0; k < calls; k++) {
    if (chained) c += x[k % OPERANDS];
    c = field.MultiplicativeInverse(chained && !c.IsZero() ? c : x[k % OPERANDS]);
  }
}

void ntl_invert(size_t m, size_t calls, bool chained) {
  auto &x = operands(m, +[] { return NTL::GF2X(); }, [](NTL::GF2X &x, size_t bit) { SetCoeff(x, bit); });
  NTL::GF2X modulus, c = x[0];
  for (int exponent : MODULI.at(m))
    if (exponent >= 0) SetCoeff(modulus, exponent);
  for (size_t k = 0; k < calls; k++) {
    if (chained) c += x[k % OPERANDS];
    InvMod(c, chained && !IsZero(c) ? c : x[k % OPERANDS], modulus);
  }
}

// The plain product only: the peer is spared the fold that makes it cyclic.
void gf2x(size_t n, size_t calls, bool chained) {
  using Words = std::vector<unsigned long>;
  const size_t words = (n + 63) / 64;
  auto &x = operands(n, +[] { return Words(4096); }, [](Words &x, size_t bit) { x[bit / 64] |= 1ul << bit % 64; });
  static Words from = x[0], to = x[0];
  static gf2x_mul_pool_t pool = {};
  for (size_t k = 0; k < calls; k++) {
    const Words &a = chained ? from : x[(k + 1) % OPERANDS];
    gf2x_mul_r(to.data(), a.data(), words, x[k % OPERANDS].data(), words, pool);
    from.swap(to);
  }
}
}
