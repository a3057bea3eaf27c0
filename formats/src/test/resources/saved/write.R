# Writes the same matrix as write.py with the package bit64's integers, into the working folder.
a <- matrix(c(1, 2, 0, 0, 0, 3, 0, 4, 5, 0, 0, 0, 0, 0, 6, 7), 4, byrow = TRUE)
saveRDS(`dim<-`(bit64::as.integer64(a), dim(a)), "integer64.rds")
saveRDS(as.data.frame(lapply(as.data.frame(a), bit64::as.integer64)), "integer64-frame.rds")
