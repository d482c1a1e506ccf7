"""The girder as a line of elements: the generalised beam, and those of Vlasov and St Venant."""
