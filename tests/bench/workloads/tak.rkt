#lang racket/base
(define size (string->number (vector-ref (current-command-line-arguments) 0)))

(define (tak x y z)
  (if (< y x) (tak (tak (- x 1) y z) (tak (- y 1) z x) (tak (- z 1) x y)) z))

(displayln (tak (* 3 size) (* 2 size) size))
