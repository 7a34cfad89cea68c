// wolfSSL's AVX-512 assembly, called as its ML-KEM and ML-DSA call it.
// A job's `a` is the matrix, and its `b` has the other operands in turn.

#include <algorithm>
#include <cstring>

#include "job.h"

extern "C" {
void mlkem_keygen_avx512(int16_t *s, int16_t *t, int16_t *e, const int16_t *a, int k);
void mlkem_encapsulate_avx512(const int16_t *t, int16_t *u, int16_t *v, const int16_t *a, int16_t *y,
                              const int16_t *e1, const int16_t *e2, const int16_t *m, int k);
void mlkem_csubq_avx512(int16_t *p);
void mlkem_from_bytes_avx512(int16_t *p, const uint8_t *bytes);
void mlkem_to_bytes_avx512(uint8_t *bytes, int16_t *p);
void wc_mldsa_ntt_1p_avx512(int32_t *r);
void wc_mldsa_mul_vec_5_avx512(int32_t *r, const int32_t *a, const int32_t *b);
void wc_mldsa_invntt_1p_avx512(int32_t *r);
void wc_mldsa_poly_make_pos_avx512(int32_t *r);
}

namespace {

constexpr int N = 256;
constexpr double UNAVAILABLE = -1;

bool is_available() { return __builtin_cpu_supports("avx512bw") && __builtin_cpu_supports("avx512vl"); }

// wolfSSL keeps a transform in an order of its own. The bytes of FIPS 203 lead to it and back.
// They have 12 bits for each coordinate, and here some slack for wide loads and stores.
using Bytes = uint8_t[N * 12 / 8 + 64];

void adopt(int16_t *own, const uint64_t *standard, int elements) {
  for (int k = 0; k < elements; k++) {
    Bytes bytes = {};
    for (int bit = 0; bit < 12 * N; bit++) bytes[bit / 8] |= (standard[k * N + bit / 12] >> bit % 12 & 1) << bit % 8;
    mlkem_from_bytes_avx512(own + k * N, bytes);
  }
}

void publish(uint64_t *standard, int16_t *own, int elements) {
  std::fill_n(standard, elements * N, 0);
  for (int k = 0; k < elements; k++) {
    Bytes bytes;
    mlkem_to_bytes_avx512(bytes, own + k * N);
    for (int bit = 0; bit < 12 * N; bit++) standard[k * N + bit / 12] |= (bytes[bit / 8] >> bit % 8 & 1) << bit % 12;
  }
}

}  // namespace

// ntt(dot(a, s) + e). It overwrites s and e, and is not charged for a copy of them or for its order.
extern "C" double wolfssl_key(Job &job) {
  if (!is_available()) return UNAVAILABLE;
  alignas(64) int16_t a[9 * N], s[3 * N], e[3 * N], t[3 * N];
  adopt(a, job.a, 9);
  std::copy_n(job.b, 3 * N, s);
  std::copy_n(job.b + 3 * N, 3 * N, e);
  double time = job.time([&] {
    mlkem_keygen_avx512(s, t, e, a, 3);
    for (int k = 0; k < 3; k++) mlkem_csubq_avx512(t + k * N);
  });
  publish(job.c, t, 3);
  return time;
}

// dot(a, s) + e, where a's fourth row is the public key. The message is zero, and s is overwritten.
extern "C" double wolfssl_encryption(Job &job) {
  if (!is_available()) return UNAVAILABLE;
  alignas(64) int16_t a[12 * N], s[3 * N], e[4 * N], c[4 * N], message[N] = {};
  adopt(a, job.a, 12);
  std::copy_n(job.b, 3 * N, s);
  std::copy_n(job.b + 3 * N, 4 * N, e);
  double time = job.time([&] {
    mlkem_encapsulate_avx512(a + 9 * N, c, c + 3 * N, a, s, e, e + 3 * N, message, 3);
    for (int k = 0; k < 4; k++) mlkem_csubq_avx512(c + k * N);
  });
  std::copy_n(c, 4 * N, job.c);
  return time;
}

// dot(a, y). Signing needs y again, so wolfSSL transforms a copy.
extern "C" double wolfssl_commitment(Job &job) {
  if (!is_available()) return UNAVAILABLE;
  alignas(64) int32_t a[30 * N], y[5 * N], copy[5 * N], w[6 * N];
  std::copy_n(job.a, 30 * N, a);
  std::copy_n(job.b, 5 * N, y);
  for (int k = 0; k < 30; k++) wc_mldsa_ntt_1p_avx512(a + k * N);
  // As small as a sampled matrix is.
  for (int32_t &x : a) x %= int32_t(job.q);
  double time = job.time([&] {
    std::memcpy(copy, y, sizeof y);
    for (int k = 0; k < 5; k++) wc_mldsa_ntt_1p_avx512(copy + k * N);
    for (int k = 0; k < 6; k++) wc_mldsa_mul_vec_5_avx512(w + k * N, a + 5 * k * N, copy);
    for (int k = 0; k < 6; k++) wc_mldsa_invntt_1p_avx512(w + k * N);
    for (int k = 0; k < 6; k++) wc_mldsa_poly_make_pos_avx512(w + k * N);
  });
  std::copy_n(w, 6 * N, job.c);
  return time;
}
