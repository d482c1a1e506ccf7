"""The beams of Vlasov and St Venant, whose sections keep their shape."""
