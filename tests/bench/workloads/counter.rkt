#lang racket/base
(define size (string->number (vector-ref (current-command-line-arguments) 0)))

(define (make-counter step)
  (define count (box 0))
  (lambda ()
    (set-box! count (+ (unbox count) step))
    (unbox count)))

(define (repeat n action) (for ([_ (in-range n)]) (action)))

(define ones (make-counter 1))
(define twos (make-counter 2))
(define total (box 0))
(repeat size (lambda () (set-box! total (- (+ (unbox total) (twos)) (ones)))))
(displayln (unbox total))
