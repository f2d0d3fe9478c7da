! Bazykin's model for AUTO-07p, with one of three responses. PAR(1:7) is m, r, K, a, c, e, alpha.
! U is (ln x, y): on the largest cycles x falls to 1e-20.
SUBROUTINE FUNC(NDIM, U, ICP, PAR, IJAC, F, DFDU, DFDP)
  IMPLICIT NONE
  INTEGER, INTENT(IN) :: NDIM, ICP(*), IJAC
  DOUBLE PRECISION, INTENT(IN) :: U(NDIM), PAR(*)
  DOUBLE PRECISION, INTENT(OUT) :: F(NDIM)
  DOUBLE PRECISION, INTENT(INOUT) :: DFDU(NDIM, NDIM), DFDP(NDIM, *)
  DOUBLE PRECISION :: x, share, slope ! p/x, and its derivative in ln x

  ASSOCIATE (y => U(2), m => PAR(1), r => PAR(2), K => PAR(3), a => PAR(4), c => PAR(5), &
             e => PAR(6), alpha => PAR(7))
    x = EXP(U(1))
#if defined(HOLLING_2)
    share = a/(c + x)
    slope = -share*x/(c + x)
#elif defined(HOLLING_4)
    share = a/(c + x**2)
    slope = -2*share*x**2/(c + x**2)
#elif defined(TANH)
    share = a*tanh(c*x)/x
    slope = a*c/cosh(c*x)**2 - share
#endif
    F = [r*(1 - x/K) - share*y, (e*share*x - m - alpha*y)*y]
    IF (IJAC == 0) RETURN
    DFDU(1, :) = [-r*x/K - slope*y, -share]
    DFDU(2, :) = [e*x*(share + slope)*y, e*share*x - m - 2*alpha*y]
    IF (IJAC == 2) DFDP(:, 1) = [0d0, -y]
  END ASSOCIATE
END SUBROUTINE

! AUTO links against these too. Starting points come from its constants and data files.
SUBROUTINE STPNT
END SUBROUTINE
SUBROUTINE BCND
END SUBROUTINE
SUBROUTINE ICND
END SUBROUTINE
SUBROUTINE FOPT
END SUBROUTINE
SUBROUTINE PVLS
END SUBROUTINE
