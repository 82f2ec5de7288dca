#include "textflag.h"

#define SYS_madvise 28

// func advise(start, size, advice uintptr)
TEXT ·advise(SB), NOSPLIT, $0-24
	MOVQ start+0(FP), DI
	MOVQ size+8(FP), SI
	MOVQ advice+16(FP), DX
	MOVQ $SYS_madvise, AX
	SYSCALL
	RET
