"""What the cluster tests share. Only the standard library is used."""
