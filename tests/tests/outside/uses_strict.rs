fn main() {
    assert_eq!(user::body(), ([11, 10], true));
    assert_eq!(user::Packed::method(&[1, 2], &[3, 7]), [1, 13]);
    assert_eq!(user::four(&[1, 2, 3, 4], &[0, 1, 0, 0]), [4, 1, 2, 3]);
    assert_eq!(user::loops(&[1, 2, 3, 4, 5], &[0, 2, 0, 0, 0]), [10, 2, 4, 6, 8]);
    assert_eq!(user::sliced(&[1; 13], &[3; 13]), [1; 13]);
    assert_eq!(user::vector(&[3; 64], &[11; 64]), [64 * 33 % 2048; 64]);
}
