#lang racket/base
(define size (string->number (vector-ref (current-command-line-arguments) 0)))

;; A numeral takes f and x at once, so a closure is made only where one is needed.
(define (zero f x) x)
(define ((successor n) f x) (f (n f x)))
(define ((times a b) f x) (a (lambda (y) (b f y)) x))
(define (numeral k) (if (zero? k) zero (successor (numeral (- k 1)))))

(define product (times (numeral size) (times (numeral 100) (numeral 100))))
(displayln (product add1 0))
