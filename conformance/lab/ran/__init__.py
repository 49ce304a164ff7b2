"""The control plane of gNBs and UEs: N1 and N2 towards an AMF."""
